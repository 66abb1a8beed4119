-- The second analyser. As before, no rule looks across white space or common punctuation, so a worker may cache
-- corpus.terms word by word. Stored vectors keep the first analyser's terms until `moisson reindex` has rebuilt them.

create or replace function corpus.analyser_version() returns integer language sql immutable parallel safe return 2;

-- Only inflections are joined: number, gender and the regular forms of verbs. Accents are gone by now, so that a query
-- may omit them. Where that leaves two words that differ by an ending alone, one of them is listed and keeps its own.
create function corpus.french_term(word text) returns text language plpgsql immutable strict parallel safe as $$
declare
  irregular text := '{
    "baux": "bail", "travaux": "travail", "nouveau": "nouvel", "nouveaux": "nouvel", "publique": "public",
    "publiques": "public", "mise": "mis", "mises": "mis", "prise": "pris", "prises": "pris", "pris": "pris",
    "due": "dus", "dues": "dus", "nulle": "nul", "nulles": "nul", "nette": "net", "nettes": "net", "brute": "brut",
    "brutes": "brut", "seule": "seul", "seules": "seul", "forte": "fort", "fortes": "fort", "haute": "haut",
    "hautes": "haut", "egale": "egal", "egales": "egal", "orale": "oral", "orales": "oral", "faite": "fait",
    "faites": "fait", "recue": "recu", "recues": "recu", "tenue": "tenu", "tenues": "tenu", "issue": "issu",
    "issues": "issu", "longue": "long", "longues": "long", "veuve": "veuf", "veuves": "veuf", "fausse": "faux",
    "fausses": "faux", "doivent": "doit", "peuvent": "peut",
    "cours": "cours", "fonds": "fonds", "fois": "fois", "mois": "mois", "fils": "fils", "vers": "vers",
    "depens": "depens", "epoux": "epou"
  }'::jsonb ->> word;
begin
  if word in ('l', 'r', 'd') then return word; end if; -- the letters of article numbers
  if word in ('a', 'ete', 'etee', 'etees', 'etes', 'etant', 'etais', 'etait', 'etions', 'etiez', 'etaient', 'meme',
              'fumes', 'futes', 'eumes', 'eutes') -- stop words that the dictionary knows only with their accents
     or ts_lexize('pg_catalog.french_stem', word) = '{}' then
    return null;
  end if;
  if irregular is not null or length(word) < 4 then return coalesce(irregular, word); end if;
  if word like 'licenci%' then return 'licenci'; end if; -- a dismissal goes with its verb, and is no "licence"

  -- Number. An adjective in -eux meets its feminine in -euse at -eur, as the nouns in -eur do.
  if word like '%s' and word not like '%ss' then word := left(word, -1);
  elsif word like '%x' then
    word := case
      when word ~ '(eau|yau|riau|lieu|jeu|oeu|veu|feu|ou)x$' then left(word, -1)
      when word like '__%aux' then left(word, -2) || 'l'
      when word like '___%eux' then left(word, -1) || 'r'
      else word
    end;
  end if;

  -- Verbs come to their form in -e, or in -i.
  if word like '%ere' and word ~ '..(i|ag|ang|eg|ll)ere$|^legere' and word <> 'exagere' then word := left(word, -1); end if;
  if word in ('etranger', 'usager', 'passager', 'menager', 'messager', 'viager', 'leger', 'berger', 'verger', 'boucher',
              'plancher', 'rocher', 'ouvrier', 'conseiller', 'entree', 'armee') then
    return word;
  end if;
  if word like '%er_%' then word := regexp_replace(word, '(?<=...er)(a|ait|aient|ont)$', ''); end if;
  word := case
    when word like '___%er' or word like '___%ez' then left(word, -1)
    when word like '___%aient' then left(word, -5) || 'e'
    when word like '____%ait' and word !~ '(f|tr|h)ait$' then left(word, -3) || 'e'
    when word like '____%ir' and word not like '%oir' then left(word, -1)
    when word like '____%issent' and word !~ '(a|pu)issent$' then left(word, -5)
    else word
  end;
  if word like '__%ee' then word := rtrim(word, 'e') || 'e'; end if;

  -- Gender, and the last vowel. A short word keeps it: a viol is not what has been violé.
  if word in ('retraite', 'partie', 'arrete', 'traite', 'droite', 'course', 'commune', 'devise', 'medecine', 'capitale',
              'patente', 'parente', 'machine', 'colonne', 'statue') then
    return word;
  end if;
  if word like '%e' then
    word := case
      when word like '%aie' and length(word) < 6 then left(word, -2) || 'ye'
      when length(word) < 6 then word
      when word like '%aie' then left(word, -2) || 'y'
      when word like '___%euse' then left(word, -2) || 'r'
      when word like '%trice' then left(word, -4) || 'eur'
      when word like '%ive' then left(word, -2) || 'f'
      when right(word, 3) in ('lle', 'tte', 'nne') or (word like '%se' and word not like '%sse') then left(word, -2)
      else left(word, -1)
    end;
  end if;

  -- The third person plural, and the verbs in -érer, whose endings cannot be told from those of a future.
  if word like '____%ent' and word !~ '([em]m|[vt]i)ent$'
     and word not in ('different', 'violent', 'content', 'couvent', 'regiment', 'excellent') then
    return corpus.french_term(left(word, -2));
  end if;
  return case when word like '_____%er' then left(word, -2) else word end;
end $$;
comment on function corpus.french_term is
  'The search term of a lower-case French word without accents. Null for a stop word.';

create function corpus.stemmer(language text) returns regdictionary language sql immutable strict parallel safe
return ('pg_catalog.' || ('{
  "ar": "arabic", "ca": "catalan", "da": "danish", "de": "german", "el": "greek", "en": "english", "es": "spanish",
  "eu": "basque", "fi": "finnish", "ga": "irish", "hi": "hindi", "hu": "hungarian", "hy": "armenian",
  "id": "indonesian", "it": "italian", "lt": "lithuanian", "nb": "norwegian", "ne": "nepali", "nl": "dutch",
  "nn": "norwegian", "no": "norwegian", "pt": "portuguese", "ro": "romanian", "ru": "russian", "sr": "serbian",
  "sv": "swedish", "ta": "tamil", "tr": "turkish", "yi": "yiddish"
}'::jsonb ->> language) || '_stem')::regdictionary;
comment on function corpus.stemmer is 'PostgreSQL''s stemmer for a language. Null for French, and where it has none.';

create function corpus.words(language text, content text) returns text[] language plpgsql immutable strict parallel safe as $$
declare
  folded text := lower(regexp_replace(normalize(content, nfkd), '[\u0300-\u036f\u00ad]', '', 'g'));
begin
  folded := replace(replace(replace(replace(folded, 'œ', 'oe'), 'Œ', 'oe'), 'æ', 'ae'), 'Æ', 'ae');
  if language = 'fr' then
    -- An elided l' or d' is a stop word, unlike the L and D of article numbers.
    folded := regexp_replace(folded, '(?<![a-z0-9])[ld][''’‘`ʼ]', 'le ', 'g');
  end if;
  folded := translate(folded, U&'\2010\2011', '--');
  folded := regexp_replace(folded, '(?<![a-z0-9])([lrda]|lo)(?=[0-9])', '\1 ', 'g'); -- L1234-5 as L. 1234-5
  folded := regexp_replace(folded, '(?<=[0-9])\.(?=[0-9]{3}(?![0-9]))', '', 'g'); -- 21-25.274 as 21-25274
  return array(
    select left(groups[1], 100)
    from regexp_matches(folded, '[0-9]+(?:-[0-9]+)+|[a-z0-9\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u1fff\u3040-\ud7ff]+', 'g')
           with ordinality as found (groups, position)
    order by position
  );
end $$;
comment on function corpus.words is 'The words of a plain text, in order, without their case and accents.';

create or replace function corpus.terms(language text, content text) returns text[] language plpgsql immutable strict parallel safe as $$
declare
  folded text;
  stemmer regdictionary;
begin
  -- Workers ask about millions of plain words. This gives them the same answer as the rules below, several times sooner.
  if language = 'fr' and octet_length(content) <= 100 then
    folded := lower(replace(replace(replace(content, 'é', 'e'), 'è', 'e'), 'ê', 'e') collate "C");
    if folded <> '' and ltrim(folded, 'esaitnrulodcmpvqfbghjxyzkw') = '' then return array[corpus.french_term(folded)]; end if;
  end if;
  stemmer := corpus.stemmer(language);
  return array(
    select case
      when word ~ '[0-9]' then word
      when language = 'fr' then corpus.french_term(word)
      when stemmer is null then word
      else (ts_lexize(stemmer, word))[1]
    end
    from unnest(corpus.words(language, content)) with ordinality as found (word, position)
    order by position
  );
end $$;

create function corpus.first_terms(language text, content text) returns text[] language sql immutable strict parallel safe
return array(
  select case
    when word ~ '[0-9]' then word
    when language = 'fr' then corpus.french_stem(word)
    when language = 'en' then (ts_lexize('pg_catalog.english_stem', word))[1]
    else word
  end
  from unnest(corpus.words(language, content)) with ordinality as found (word, position)
  order by position
);
comment on function corpus.first_terms is 'What corpus.terms gave under the first analyser.';

create table corpus.old_terms (analyser_version integer primary key);
comment on table corpus.old_terms is 'Has a row for as long as some documents are indexed by an older analyser.';
comment on column corpus.old_terms.analyser_version is 'That analyser.';
insert into corpus.old_terms select 1 where exists (select from corpus.documents);

create or replace function corpus.query(language text, request text) returns tsquery language plpgsql stable strict parallel safe as $$
declare
  piece text[];
  phrase text;
  expression text := '';
  joiner text := '';
  has_old_terms boolean := corpus.has_old_terms();
begin
  -- "L. 1234-5" is one phrase, although it is typed as two words.
  request := regexp_replace(request, '(?<![[:alnum:]])([lrd])\.?\*?\s+(?=[0-9])', '\1.', 'gi');
  for piece in select regexp_matches(translate(request, U&'“”«»\00a0\202f', '""""  '), '(-?)("[^"]*"?|[^\s"]+)', 'g') loop
    if piece[1] = '' and lower(piece[2]) = 'or' then
      if expression <> '' then joiner := ' | '; end if;
      continue;
    end if;
    continue when piece[1] = '' and piece[2] = 'AND';
    select string_agg(coalesce(' <' || gap || '> ', '') || spellings, '' order by position) into phrase
    from (
      select position, position - lag(position) over (order by position) as gap,
        case when old_term <> term then format('(''%s'' | ''%s'')', term, old_term) else format('''%s''', term) end as spellings
      from unnest(corpus.terms(language, piece[2]), case when has_old_terms then corpus.first_terms(language, piece[2]) end)
        with ordinality as found (term, old_term, position)
      where term is not null
    ) as kept;
    continue when phrase is null;
    expression := expression || joiner || case piece[1] when '-' then '!' else '' end || '(' || phrase || ')';
    joiner := ' & ';
  end loop;
  return expression::tsquery;
end $$;
comment on function corpus.query is
  'A tsquery from web search syntax: words, "a phrase", AND, or, -excluded. Accents are optional.';

-- As its owner, so that a role which was granted only the released tables can still call corpus.query.
create function corpus.has_old_terms() returns boolean language sql stable parallel safe security definer
return exists (select from corpus.old_terms);
comment on function corpus.has_old_terms is 'True while a reindex has yet to reach some documents. Queries then seek both terms.';

create table corpus.term_stats (
  language text not null,
  term text collate "C" not null,
  documents integer not null,
  primary key (language, term)
);
comment on table corpus.term_stats is 'How many documents of a sample hold each term, from which a search tells how rare a word is.';
comment on column corpus.term_stats.language is 'The documents'' language.';
comment on column corpus.term_stats.term is 'A term that the sample has more than once.';
comment on column corpus.term_stats.documents is 'The sample''s documents that hold it.';

create table corpus.term_samples (
  language text primary key,
  documents bigint not null,
  sampled integer not null,
  usual_terms jsonb not null
);
comment on table corpus.term_samples is 'The samples that corpus.term_stats was counted on.';
comment on column corpus.term_samples.language is 'The documents'' language.';
comment on column corpus.term_samples.documents is 'How many documents there were at the time.';
comment on column corpus.term_samples.sampled is 'How many of them were read.';
comment on column corpus.term_samples.usual_terms is 'By kind, a document''s mean number of distinct terms.';
