import type { Pool } from "../../libs/base/db/pool.ts";
import { insist } from "./insist.ts";

/** A user's trigger, which makes PostgreSQL refuse the records that have certain texts. */
export class Refusals {
  private constructor(private readonly pool: Pool) {}

  static async install(pool: Pool, tables: string[]): Promise<Refusals> {
    await pool.query(
      `create table public.refused (source text, body text);
       create function public.refuse() returns trigger language plpgsql as $$ begin
         if exists (select from public.refused where body = new.body) then raise 'this text is not welcome'; end if;
         return new;
       end $$`,
    );
    for (const table of tables)
      await pool.query(
        `create trigger refuse before insert or update on ${table} for each row execute function public.refuse()`,
      );
    return new Refusals(pool);
  }

  async refuse(source: string, body: string): Promise<void> {
    await insist(() => this.pool.query("insert into public.refused values ($1, $2)", [source, body]));
  }

  async lift(source: string): Promise<void> {
    await insist(() => this.pool.query("delete from public.refused where source = $1", [source]));
  }
}
