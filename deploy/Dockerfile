# From the repository's root: docker build -f deploy/Dockerfile -t moisson .
FROM node:24-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
# A container uses DATABASE_URL, so the embedded PostgreSQL, an optional dependency, is left out.
RUN npm run build && npm prune --omit=dev --omit=optional --ignore-scripts && rm -r dist/tools

FROM node:24-bookworm-slim
ENV NODE_ENV=production MOISSON_DATA_DIR=/data MOISSON_LOG_FORMAT=json
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/migrations migrations
COPY --from=build /app/assets assets
COPY --from=build /app/dist dist
RUN install -d -o 1000 -g 1000 /data && ln -s /app/dist/apps/cli/main.js /usr/local/bin/moisson
USER 1000:1000
EXPOSE 3000
ENTRYPOINT ["moisson"]
CMD ["worker"]
