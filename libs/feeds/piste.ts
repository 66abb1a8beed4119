const WHERE = "Create an application at https://piste.gouv.fr, and accept the API's terms there.";

/** The French state's API gateway. */
export const PISTE = {
  endpoints: { login: "https://oauth.piste.gouv.fr/api/oauth/token" },
  credentials: { client_id: WHERE, client_secret: WHERE },
  requestGapMs: 200,
} as const;
