-- A re-issued snapshot gives every row a new version. With half of each page free, that touches no index.
alter table ingest.records set (fillfactor = 48);

-- A snapshot of one day or year finds its own records. Derive builds the index where the ledger is already in use.
do $$
declare
  definition text := 'create index records_by_scope on ingest.records (source, scope collate "C")
    where scope <> '''' and state <> ''deleted''';
begin
  if exists (select from ingest.records) then
    insert into ingest.late_indexes values ('records_by_scope', definition);
  else
    execute definition;
  end if;
end $$;

-- A load carries its unit's place in the order of applying, so that the next of thousands is found in an index.
alter table ingest.loads
  add column unit_version timestamptz,
  add column unit_key text collate "C",
  add column inflated_bytes bigint;
comment on column ingest.loads.unit_version is 'While it is open, its unit''s version. A trigger keeps it so.';
comment on column ingest.loads.unit_key is 'While it is open, its unit''s key.';
comment on column ingest.loads.inflated_bytes is 'What a gzipped download says that it holds, which tells the work in it.';

update ingest.loads as load
set unit_version = unit.version, unit_key = unit.key
from ingest.units as unit
where unit.id = load.unit_id and load.finished_at is null;

create index loads_in_line on ingest.loads (source, unit_version, unit_key, id)
  where finished_at is null and lane = 'refresh';
create index loads_in_run on ingest.loads (run_id, unit_version, unit_key, id) where finished_at is null;

create function ingest.place_load() returns trigger language plpgsql as $$
begin
  select version, key into new.unit_version, new.unit_key from ingest.units where id = new.unit_id;
  return new;
end $$;
comment on function ingest.place_load is 'Gives a load that opens its unit''s version and key.';
create trigger place_load before insert or update of finished_at on ingest.loads
  for each row when (new.finished_at is null) execute function ingest.place_load();

create function ingest.move_loads() returns trigger language plpgsql as $$
begin
  update ingest.loads set unit_version = new.version where unit_id = new.id and finished_at is null;
  return null;
end $$;
comment on function ingest.move_loads is 'Has a unit''s open loads follow its version.';
create trigger move_loads after update of version on ingest.units
  for each row when (old.version is distinct from new.version) execute function ingest.move_loads();
