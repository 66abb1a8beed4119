import type { Child, FC, PropsWithChildren } from "hono/jsx";
import { tagText } from "../../../libs/stores/corpus/read/as-text.ts";
import type { OpenDocument } from "../../../libs/stores/corpus/read/document.ts";
import type { Link, Links } from "../../../libs/stores/corpus/read/links.ts";
import type { Place } from "../../../libs/stores/corpus/read/place.ts";
import type { Entry } from "../../../libs/stores/corpus/read/structure.ts";
import { periodOf } from "../../../libs/stores/corpus/read/summaries.ts";
import { Facts, OutsideLink } from "../parts.tsx";
import { documentPath, sourcePath, withQuery } from "../paths.ts";

const NEIGHBOURS = 4;

const Panel: FC<PropsWithChildren<{ title: string }>> = ({ title, children }) => (
  <section class="card">
    <h2>{title}</h2>
    {children}
  </section>
);

export const Contents: FC<{ entries: Entry[]; at: string | undefined; current?: string }> = ({
  entries,
  at,
  current,
}) => (
  <ol class="plain">
    {entries.map(({ id, kind, title, headings }) => {
      const label = [...headings, title ?? id].join(" › ");
      if (id === current) return <li aria-current="true">{label}</li>;
      return <li>{kind ? <a href={documentPath(id, { at })}>{label}</a> : `${label} (not loaded)`}</li>;
    })}
  </ol>
);

export const Neighbours: FC<{ id: string; place: Place; at: string | undefined }> = ({ id, place, at }) => {
  const [parent, index] = [place.ancestors.at(-1), place.siblings.findIndex((entry) => entry.id === id)];
  if (!parent || index < 0) return null;
  return (
    <Panel title="In its table of contents">
      <p>
        <a href={documentPath(parent.id, { at })}>{parent.title ?? parent.id}</a>
        <small>
          Entry {index + 1} of {place.siblings.length} on {place.day}
        </small>
      </p>
      <Contents
        entries={place.siblings.slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS + 1)}
        at={at}
        current={id}
      />
    </Panel>
  );
};

export const Versions: FC<{ document: OpenDocument }> = ({ document: { id, versions, copies } }) => (
  <>
    {versions.length > 1 && (
      <Panel title="Versions">
        <ol class="plain">
          {versions.map((version) =>
            version.id === id ? (
              <li aria-current="true">{periodOf(version)}</li>
            ) : (
              <li>
                <a href={documentPath(version.id)}>{periodOf(version)}</a>
                <small>
                  <a href={documentPath(id, { compare: version.id })} rel="nofollow">
                    Compare with this one
                  </a>
                </small>
              </li>
            ),
          )}
        </ol>
      </Panel>
    )}
    {copies.length > 0 && (
      <Panel title="Other copies and languages">
        <ul class="plain">
          {copies.map((copy) => (
            <li>
              <a href={documentPath(copy.id)}>{`${copy.source}, in ${copy.language}`}</a>
            </li>
          ))}
        </ul>
      </Panel>
    )}
  </>
);

function linkItem({ kind, id, is_loaded, title, date, reference }: Link): Child {
  const label = reference ?? title ?? id ?? "unnamed";
  const facts = [kind.replaceAll("_", " "), date, !is_loaded && "not in this corpus"];
  return (
    <li>
      {id && is_loaded ? <a href={documentPath(id)}>{label}</a> : label}
      <small>{facts.filter(Boolean).join(" · ")}</small>
    </li>
  );
}

export const LinkPanel: FC<{ title: string; links: Links; allOf?: string }> = ({ title, links, allOf }) => (
  <Panel title={`${title} (${links.total}${links.is_total_exact ? "" : "+"})`}>
    {links.total > 0 ? (
      <ul class="plain">{links.links.map(linkItem)}</ul>
    ) : (
      <p class="muted">Nothing that is loaded here.</p>
    )}
    {allOf && links.total > 0 && <a href={withQuery("/search", { cites: allOf })}>Search among them</a>}
  </Panel>
);

export const Provenance: FC<{ document: OpenDocument }> = ({ document }) => (
  <Panel title="Provenance">
    <Facts
      facts={{
        Publisher: document.publisher,
        Licence: document.license && <OutsideLink href={document.license_url}>{document.license}</OutsideLink>,
        Source: <a href={sourcePath(document.source)}>{document.source}</a>,
        Unit: document.source_file,
        "Permanent link": <a href={documentPath(document.id)}>{document.id}</a>,
      }}
    />
    <details open={document.block_count === 0 && document.kind !== "section"}>
      <summary>All its tags</summary>
      <Facts facts={Object.fromEntries(Object.entries(document.tags).map(([key, value]) => [key, tagText(value)]))} />
    </details>
  </Panel>
);
