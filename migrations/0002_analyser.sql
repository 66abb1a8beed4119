-- The one definition of search terms. No rule looks across white space or common punctuation, so a worker may cache
-- corpus.terms word by word and assemble the very tsvector that corpus.lexemes would give.

create function corpus.analyser_version() returns integer language sql immutable parallel safe return 1;
comment on function corpus.analyser_version is 'Rises whenever corpus.terms changes its answer for some text.';

create function corpus.french_stem(word text) returns text language plpgsql immutable strict parallel safe as $$
declare
  stem text;
begin
  if word in ('l', 'r', 'd') then return word; end if; -- the letters of article numbers
  if word in ('a', 'ete', 'etee', 'etees', 'etes', 'etant', 'etais', 'etait', 'etions', 'etiez', 'etaient', 'meme',
              'fumes', 'futes', 'eumes', 'eutes') then
    return null; -- stop words that the dictionary knows only with their accents
  end if;
  if word like 'licenci%' then return 'licenci'; end if; -- a dismissal is not a "licence"
  if word = 'baux' then return 'bail'; end if;
  -- The stemmer needs accents to see these endings, and they were folded away so that queries can omit them.
  if word like '__%ee' or word like '__%ees' then word := regexp_replace(word, '(?<=..)ee+s?$', 'e'); end if;
  if word like '%ere%' then
    word := regexp_replace(word, 'iere(s?|ment)$', 'ière\1');
    word := regexp_replace(word, '(?<=...)(?<!iff|adh|inh|coh|ref|aff)erent$', 'èrent');
  end if;
  stem := replace(replace((ts_lexize('pg_catalog.french_stem', word))[1], 'é', 'e'), 'è', 'e');
  -- Without its accent, "notifié" loses an i that "notifier" keeps. Drop it from all of them.
  return case when stem like '____%i' then left(stem, -1) else stem end;
end $$;
comment on function corpus.french_stem is 'Stem of a lower-case French word without accents. Null for a stop word.';

create function corpus.terms(language text, content text) returns text[] language plpgsql immutable strict parallel safe as $$
declare
  folded text;
begin
  -- Workers ask about millions of plain words. This gives them the same answer as the rules below, several times sooner.
  if language = 'fr' and octet_length(content) <= 100 then
    folded := lower(replace(replace(replace(content, 'é', 'e'), 'è', 'e'), 'ê', 'e') collate "C");
    if folded <> '' and ltrim(folded, 'esaitnrulodcmpvqfbghjxyzkw') = '' then return array[corpus.french_stem(folded)]; end if;
  end if;
  folded := lower(regexp_replace(normalize(content, nfkd), '[\u0300-\u036f\u00ad]', '', 'g'));
  folded := replace(replace(replace(replace(folded, 'œ', 'oe'), 'Œ', 'oe'), 'æ', 'ae'), 'Æ', 'ae');
  if language = 'fr' then
    -- An elided l' or d' is a stop word, unlike the L and D of article numbers.
    folded := regexp_replace(folded, '(?<![a-z0-9])[ld][''’‘`ʼ]', 'le ', 'g');
  end if;
  folded := translate(folded, U&'\2010\2011', '--');
  folded := regexp_replace(folded, '(?<![a-z0-9])([lrda]|lo)(?=[0-9])', '\1 ', 'g'); -- L1234-5 as L. 1234-5
  folded := regexp_replace(folded, '(?<=[0-9])\.(?=[0-9]{3}(?![0-9]))', '', 'g'); -- 21-25.274 as 21-25274
  return array(
    select case
      when token ~ '[0-9]' then token
      when language = 'fr' then corpus.french_stem(token)
      when language = 'en' then (ts_lexize('pg_catalog.english_stem', token))[1]
      else token
    end
    from regexp_matches(folded, '[0-9]+(?:-[0-9]+)+|[a-z0-9\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u1fff\u3040-\ud7ff]+', 'g')
           with ordinality as found (groups, position),
         left(groups[1], 100) as token
    order by position
  );
end $$;
comment on function corpus.terms is 'The search terms of a plain text, in order, with null for each stop word.';

create function corpus.lexemes(language text, content text) returns tsvector language sql immutable strict parallel safe
return (
  select coalesce(string_agg(format('''%s'':%s', term, least(position, 16383)), ' '), '')::tsvector
  from unnest(corpus.terms(language, content)) with ordinality as found (term, position)
  where term is not null
);
comment on function corpus.lexemes is 'The tsvector of a plain text, as workers store it.';

create function corpus.query(language text, request text) returns tsquery language plpgsql immutable strict parallel safe as $$
declare
  piece text[];
  phrase text;
  expression text := '';
  joiner text := '';
begin
  -- "L. 1234-5" is one phrase, although it is typed as two words.
  request := regexp_replace(request, '(?<![[:alnum:]])([lrd])\.?\*?\s+(?=[0-9])', '\1.', 'gi');
  for piece in select regexp_matches(translate(request, U&'“”«»\00a0\202f', '""""  '), '(-?)("[^"]*"?|[^\s"]+)', 'g') loop
    if piece[1] = '' and lower(piece[2]) = 'or' then
      if expression <> '' then joiner := ' | '; end if;
      continue;
    end if;
    select string_agg(coalesce(' <' || gap || '> ', '') || '''' || term || '''', '' order by position) into phrase
    from (
      select term, position, position - lag(position) over (order by position) as gap
      from unnest(corpus.terms(language, piece[2])) with ordinality as found (term, position)
      where term is not null
    ) as kept;
    continue when phrase is null;
    expression := expression || joiner || case piece[1] when '-' then '!' else '' end || '(' || phrase || ')';
    joiner := ' & ';
  end loop;
  return expression::tsquery;
end $$;
comment on function corpus.query is 'A tsquery from web search syntax: words, "a phrase", or, -excluded. Accents are optional.';
