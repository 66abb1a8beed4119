create table ingest.read_tokens (
  id bigint generated always as identity primary key,
  name text not null,
  secret_hash bytea not null unique,
  sources text[] not null,
  created_at timestamptz not null default now(),
  expires_at timestamptz,
  last_used_at timestamptz,
  revoked_at timestamptz
);
create unique index read_tokens_by_name on ingest.read_tokens (name) where revoked_at is null;
comment on table ingest.read_tokens is 'The bearer tokens with which clients may read from the server.';
comment on column ingest.read_tokens.id is 'Its number.';
comment on column ingest.read_tokens.name is 'Whose it is. The name of a revoked token may be given again.';
comment on column ingest.read_tokens.secret_hash is 'The SHA-256 of the token, which is itself stored nowhere.';
comment on column ingest.read_tokens.sources is 'The private sources that it may read. * stands for all.';
comment on column ingest.read_tokens.created_at is 'When it was made.';
comment on column ingest.read_tokens.expires_at is 'When it stops working. Null for never.';
comment on column ingest.read_tokens.last_used_at is 'When it was last sent, to the minute.';
comment on column ingest.read_tokens.revoked_at is 'When it was revoked.';
