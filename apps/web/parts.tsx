import type { Child, FC, PropsWithChildren } from "hono/jsx";
import { formatDuration } from "../../libs/base/formats/quantities.ts";
import type { QueryValues } from "./paths.ts";

/** A long table name breaks at its underscores, not inside a word. */
export const Breakable: FC<{ text: string }> = ({ text }) => (
  <>{text.split(/(?<=_)(?!_)/).map((piece, index) => (index === 0 ? piece : [<wbr />, piece]))}</>
);

export const Heading: FC<PropsWithChildren<{ title: Child; trail?: [label: string, href: string][] }>> = ({
  title,
  trail = [],
  children,
}) => (
  <div class="heading">
    {trail.length > 0 && (
      <nav aria-label="You are here" class="trail">
        {trail.map(([label, href]) => (
          <a href={href}>{label}</a>
        ))}
      </nav>
    )}
    <h1>{typeof title === "string" ? <Breakable text={title} /> : title}</h1>
    {children && <p class="lead">{children}</p>}
  </div>
);

/** Advice is written for a terminal, with its commands between backticks. */
export const Advice: FC<{ text: string }> = ({ text }) => (
  <>{text.split("`").map((piece, index) => (index % 2 === 1 ? <code>{piece}</code> : piece))}</>
);

export const Empty: FC<PropsWithChildren<{ title: string }>> = ({ title, children }) => (
  <div class="empty">
    <p>
      <strong>{title}</strong>
    </p>
    <p>{children}</p>
  </div>
);

export const Notice: FC<PropsWithChildren<{ tone?: "good" | "warn" | "bad" }>> = ({ tone = "", children }) => (
  <p class={`notice ${tone}`}>{children}</p>
);

/** What is too wide for a phone scrolls on its own, by keyboard too. */
export const Scroller: FC<PropsWithChildren<{ label: string }>> = ({ label, children }) => (
  <section class="scroller" aria-label={label} tabindex={0}>
    {children}
  </section>
);

/** A column whose name ends in # holds numbers. On a phone each row becomes a card, unless it is compact. */
export const Table: FC<{ label: string; columns: string[]; rows: Child[][]; isCompact?: boolean }> = ({
  label,
  columns,
  rows,
  isCompact = columns.length <= 2,
}) => {
  const heads = columns.map((name) => ({
    name: name.replace(/#$/, ""),
    kind: name.endsWith("#") ? "number" : undefined,
  }));
  return (
    <Scroller label={label}>
      <table class={isCompact ? undefined : "stacks"}>
        <thead>
          <tr>
            {heads.map(({ name, kind }) => (
              <th scope="col" class={kind}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells) => (
            <tr>
              {cells.map((cell, index) => (
                <td class={heads[index]?.kind} data-label={heads[index]?.name}>
                  {(cell || cell === 0) && <div>{cell}</div>}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
};

export const Facts: FC<{ facts: Record<string, Child> }> = ({ facts }) => (
  <dl class="facts">
    {Object.entries(facts).map(
      ([name, value]) =>
        (value || value === 0) && (
          <div>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ),
    )}
  </dl>
);

export const When: FC<{ time: Date | string | null | undefined; otherwise?: string }> = ({
  time,
  otherwise = "never",
}) => {
  if (!time) return <span class="muted">{otherwise}</span>;
  const [stamp, ahead] = [new Date(time).toISOString(), new Date(time).getTime() - Date.now()];
  return (
    <time datetime={stamp} title={`${stamp.slice(0, 16).replace("T", " ")} UTC`}>
      {ahead > 0 ? `in ${formatDuration(ahead)}` : `${formatDuration(-ahead)} ago`}
    </time>
  );
};

/** An address from outside is a link only if it is a web address. */
export const OutsideLink: FC<PropsWithChildren<{ href: string | null | undefined }>> = ({ href, children }) =>
  /^https?:\/\//i.test(href ?? "") ? (
    <a href={href ?? ""} rel="noopener nofollow">
      {children}
    </a>
  ) : (
    <span>{children}</span>
  );

export const Pager: FC<{ page: number; hasMore: boolean; pathOf(page: number | undefined): string }> = ({
  page,
  hasMore,
  pathOf,
}) =>
  page > 1 || hasMore ? (
    <nav class="pager" aria-label="Pages">
      {page > 1 && (
        <a class="button" rel="prev" href={pathOf(page > 2 ? page - 1 : undefined)}>
          Previous
        </a>
      )}
      <span>Page {page}</span>
      {hasMore && (
        <a class="button" rel="next" href={pathOf(page + 1)}>
          Next
        </a>
      )}
    </nav>
  ) : null;

/** Carries the rest of a view's state through a form. */
export const Hidden: FC<{ values: QueryValues }> = ({ values }) => (
  <>
    {Object.entries(values).flatMap(([name, value]) =>
      [value ?? []].flat().map((each) => <input type="hidden" name={name} value={each} />),
    )}
  </>
);

export const Field: FC<{ label: string; name: string; value?: string; type?: "search" | "date"; hint?: string }> = ({
  label,
  name,
  value,
  type = "search",
  hint,
}) => (
  <label class={type === "search" ? "wide" : undefined}>
    {label}
    <input type={type} name={name} value={value} placeholder={hint} />
  </label>
);

export const Choice: FC<{ label: string; name: string; value?: string; options: [value: string, label: string][] }> = ({
  label,
  name,
  value = "",
  options,
}) => (
  <label>
    {label}
    <select name={name}>
      {options.map(([option, text]) => (
        <option value={option} selected={option === value}>
          {text}
        </option>
      ))}
    </select>
  </label>
);

export interface FacetValue {
  label: string;
  count: number;
  href: string;
  isChosen: boolean;
}

/** A sidebar, which a phone folds away. */
export const Facets: FC<{ groups: [name: string, values: FacetValue[]][] }> = ({ groups }) => (
  <aside aria-label="Filters">
    <details open data-fold>
      <summary>Filters</summary>
      {groups.map(([name, values]) => (
        <section>
          <h2>{name.replaceAll("_", " ")}</h2>
          <ul class="facet">
            {values.map(({ label, count, href, isChosen }) => (
              <li>
                <a href={href} rel="nofollow" aria-current={isChosen ? "true" : undefined}>
                  <span>{label}</span> <span class="count">{count}</span>
                </a>
              </li>
            ))}
          </ul>
        </section>
      ))}
    </details>
  </aside>
);

/** A choice that one click makes, without a form. */
export const LinkChoice: FC<{ label: string; options: { label: string; href: string; isChosen: boolean }[] }> = ({
  label,
  options,
}) => (
  <nav aria-label={label}>
    <p class="pills">
      <span class="muted">{label}</span>
      {options.map(({ label: text, href, isChosen }) => (
        <a
          class={isChosen ? "pill chosen" : "pill"}
          href={href}
          rel="nofollow"
          aria-current={isChosen ? "true" : undefined}
        >
          {text}
        </a>
      ))}
    </p>
  </nav>
);

/** The filters in force. Each link takes one away. */
export const Chosen: FC<{ filters: [label: string, without: string][] }> = ({ filters }) => (
  <p class="pills">
    {filters.map(([label, href]) => (
      <a class="pill chosen" href={href} aria-label={`Remove ${label}`}>
        {label} ×
      </a>
    ))}
  </p>
);

export const capitalised = (words: string): string => words.replace(/^./u, (letter) => letter.toUpperCase());
