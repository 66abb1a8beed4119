select
  c.name as source_id,
  dimension->>'code' as code,
  dimension->>'column_name' as column_name,
  dimension->>'meaning' as meaning,
  dimension->>'value_format' as value_format,
  dimension->>'notes' as notes,
  (measured->>'cardinality')::int as cardinality,
  array(select jsonb_array_elements_text(measured->'examples')) as examples
from ingest.catalogue c
cross join jsonb_array_elements(facts->'dimensions') as dimension
left join ingest.raw_tables r on r.source = c.name
cross join lateral (select r.dimensions->(dimension->>'column_name') as measured) as found
where c.kind = 'source' and c.name not in (select source from ingest.hidden_sources)
