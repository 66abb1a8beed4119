create table corpus.memberships (
  parent_id text collate "C" not null,
  asserted_by text collate "C" not null,
  position integer not null,
  child_id text collate "C" not null,
  date date,
  date_end date,
  enforcement_status text,
  start_pending boolean not null,
  label text,
  headings jsonb not null,
  primary key (parent_id, asserted_by, position)
);
comment on table corpus.memberships is 'Tables of contents: every child that a parent has ever had, in reading order, with its dates.';
comment on column corpus.memberships.parent_id is 'The text, section, gazette issue or agreement.';
comment on column corpus.memberships.asserted_by is 'The record that lists the child: the parent, or "<parent>#contents" if the list is a file of its own.';
comment on column corpus.memberships.position is 'Reading order, from 1. Ids do not follow it.';
comment on column corpus.memberships.child_id is 'The child. Publishers list some that do not exist.';
comment on column corpus.memberships.date is 'First day under this parent. Null if the list gives none.';
comment on column corpus.memberships.date_end is 'First day on which it is no longer there. Null if open-ended.';
comment on column corpus.memberships.enforcement_status is 'The child''s state according to the list.';
comment on column corpus.memberships.start_pending is 'The child is to join on a day that is not yet fixed.';
comment on column corpus.memberships.label is 'The child''s number or heading according to the list.';
comment on column corpus.memberships.headings is 'An array of the headings, which have no id of their own, that the child is listed under.';
create index memberships_child on corpus.memberships (child_id);

create function corpus.is_in_force(document corpus.documents, day date) returns boolean language sql immutable parallel safe
return coalesce(
  (document).kind in ('legislation', 'section')
  and (document).date <= day
  and ((document).date_end is null or (document).date_end > day)
  and (document).tags->>'enforcement_status' is distinct from 'never_in_force'
  and not (document).tags ? 'as_published',
  false
);
comment on function corpus.is_in_force is
  'Whether a version applies on a day, by its dates. False if it has no start, never applied, or is a gazette''s original wording.';

create function corpus.in_force(day date) returns setof corpus.documents language sql stable parallel safe as $$
  select * from corpus.documents d where corpus.is_in_force(d, day)
$$;
comment on function corpus.in_force is 'The versions that apply on a day. Filter it like the table.';

create function corpus.members(owner_id text, day date)
returns table ("position" integer, id text, label text, headings jsonb, title text, is_loaded boolean)
language sql stable parallel safe as $$
  select m.position, m.child_id, m.label, m.headings, child.title, child.id is not null
  from corpus.memberships m left join corpus.documents child on child.id = m.child_id
  where m.parent_id = owner_id and not m.start_pending and m.enforcement_status is distinct from 'never_in_force'
    and coalesce(m.date <= day, true) and coalesce(m.date_end > day, true)
    -- Where the list and the child's own file disagree, both must allow the day.
    and (child.id is null or child.tags ? 'as_published' or (
      coalesce(child.date <= day, true) and coalesce(child.date_end > day, true) and not child.tags ? 'start_pending'
      and child.tags->>'enforcement_status' is distinct from 'never_in_force'))
$$;
comment on function corpus.members is 'The children that a text or a section lists on a day. Undated entries always show.';

create function corpus.contents(root_id text, day date)
returns table (place integer[], depth integer, id text, parent_id text, label text, headings jsonb, title text, is_loaded boolean)
language sql stable parallel safe as $$
  with recursive tree as (
    select '{}'::integer[] as place, lower(root_id) collate "C" as id, null::text collate "C" as parent_id, null::text as label, null::jsonb as headings,
      null::text as title, true as is_loaded, array[lower(root_id) collate "C"] as ancestors
    union all
    select tree.place || m.position, m.id, tree.id, m.label, m.headings, m.title, m.is_loaded, tree.ancestors || m.id
    from tree, corpus.members(tree.id, day) m
    where m.id <> all(tree.ancestors) and cardinality(tree.place) < 50
  )
  select place, cardinality(place), id, parent_id, label, headings, title, is_loaded from tree where parent_id is not null order by place
$$;
comment on function corpus.contents is 'A table of contents as it stood on a day, in reading order, up to 50 levels deep.';

create table ingest.moves (
  load_id bigint not null references ingest.loads on delete cascade,
  source text not null,
  from_copy text not null,
  to_copy text,
  version timestamptz not null,
  primary key (load_id, from_copy)
);
comment on table ingest.moves is 'Folders that a publisher has moved or deleted whole since its last snapshot. They tell where each older record now lies.';
comment on column ingest.moves.load_id is 'The load that announced it. It counts once that load is applied.';
comment on column ingest.moves.source is 'Source key.';
comment on column ingest.moves.from_copy is 'The folder, as in records.copy.';
comment on column ingest.moves.to_copy is 'Where it went. Null if it was deleted.';
comment on column ingest.moves.version is 'It concerns only records that are older than this.';
create index records_by_copy on ingest.records (copy) where copy <> '' and state <> 'deleted';

create table ingest.attachments (
  name text primary key,
  body text
);
comment on table ingest.attachments is 'Text of the files that arrive apart from their document. Either half may come first.';
comment on column ingest.attachments.name is 'The value of the document''s attachment tag.';
comment on column ingest.attachments.body is 'The text as allow-listed HTML. Null if the file has none that can be read.';
create index documents_attachment on corpus.documents ((tags->>'attachment')) where tags ? 'attachment';

create table ingest.link_changes (
  id bigint generated always as identity primary key,
  aliases text[] not null,
  declarers text[] not null
);
comment on table ingest.link_changes is 'What each write touched, until derive has linked its duplicates and resolved its edges.';
comment on column ingest.link_changes.id is 'Order of the writes.';
comment on column ingest.link_changes.aliases is 'Aliases of the documents that came, changed or went.';
comment on column ingest.link_changes.declarers is 'Documents whose new edges name their target by an alias.';
