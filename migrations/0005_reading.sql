create function corpus.fold(content text) returns text language sql immutable strict parallel safe
return lower(regexp_replace(normalize(content, nfkd), '[\u0300-\u036f]', '', 'g'));
comment on function corpus.fold is 'A text without its case and accents, as tag filters compare it.';

create function corpus.standing(document corpus.documents, day date) returns float8 language sql immutable parallel safe
return case
  when (document).kind = 'decision' then
    case (document).tags->>'importance_level' when 'highest_importance' then 1.6 when 'high_importance' then 1.35
      when 'medium_importance' then 1.15 when 'minimal_importance' then 0.85 else 1 end
    * case (document).tags->>'formation_solemnity' when 'full_court' then 1.2 when 'grand_bench' then 1.15
      when 'combined_chambers' then 1.05 else 1 end
  when corpus.is_in_force(document, day) then case (document).tags->>'type' when 'guidance' then 1.2 else 1.5 end
  when (document).kind = 'legislation' and not (document).tags ? 'as_published' then 0.6
  else 0.8
end;
comment on function corpus.standing is 'What a search multiplies a text score by: importance and bench, or being in force on the day.';

create table ingest.quality_checks (
  id bigint generated always as identity primary key,
  created_at timestamptz not null default now(),
  mode text not null,
  model text not null,
  jurisdiction text,
  report jsonb not null,
  flags text[] not null,
  highest_alert_severity text
);
comment on table ingest.quality_checks is 'What assistants reported through the MCP tool quality_check.';
comment on column ingest.quality_checks.id is 'Synthetic.';
comment on column ingest.quality_checks.created_at is 'When it was received.';
comment on column ingest.quality_checks.mode is 'research for a debrief, correction for an error.';
comment on column ingest.quality_checks.model is 'The assistant''s name for itself.';
comment on column ingest.quality_checks.jurisdiction is 'The jurisdiction researched, if given.';
comment on column ingest.quality_checks.report is 'The debrief''s or the correction''s fields, and the cited ids found unknown or out of force.';
comment on column ingest.quality_checks.flags is 'The self-audit flags that were true.';
comment on column ingest.quality_checks.highest_alert_severity is 'STOP, DANGER, DRIFT or ATTENTION. Null if no flag was true.';
create index quality_checks_created on ingest.quality_checks (created_at);
