// A 403 for a valid key or token means that the last step was left out.
const WHERE =
  "Create an application at https://piste.gouv.fr, accept the API's terms there, " +
  "and subscribe the application to the API.";

/** The French state's API gateway. */
export const PISTE = {
  endpoints: { login: "https://oauth.piste.gouv.fr/api/oauth/token" },
  credentials: { client_id: WHERE, client_secret: WHERE },
  requestGapMs: 200,
} as const;

/** With a valid token, it means that the application is not subscribed to the API. */
export const NOT_SUBSCRIBED = [403];
