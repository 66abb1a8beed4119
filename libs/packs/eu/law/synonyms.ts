const groups = (...lines: string[]): string[][] => lines.map((line) => line.split("|"));

/** Abbreviations, and names that a treaty changed. */
export const SYNONYMS: Record<string, string[][]> = {
  fr: groups(
    "RGPD|règlement général sur la protection des données",
    "CJUE|CJCE|Cour de justice de l'Union européenne|Cour de justice des Communautés européennes",
    "TFUE|traité sur le fonctionnement de l'Union européenne",
    "TUE|traité sur l'Union européenne",
    "renvoi préjudiciel|question préjudicielle|demande de décision préjudicielle",
    "marché intérieur|marché unique|marché commun",
    "MAE|mandat d'arrêt européen",
    "PAC|politique agricole commune",
    "BCE|Banque centrale européenne",
    "OPCVM|organisme de placement collectif en valeurs mobilières",
    "droit à l'oubli|droit à l'effacement",
    "marque de l'Union européenne|marque communautaire",
  ),
  en: groups(
    "GDPR|General Data Protection Regulation",
    "CJEU|ECJ|Court of Justice",
    "TFEU|Treaty on the Functioning of the European Union",
    "TEU|Treaty on European Union",
    "ECtHR|European Court of Human Rights",
    "preliminary ruling|preliminary reference",
    "internal market|single market|common market",
    "EAW|European arrest warrant",
    "VAT|value added tax",
    "ECB|European Central Bank",
    "UCITS|undertakings for collective investment in transferable securities",
    "right to be forgotten|right to erasure",
    "EU trade mark|Community trade mark",
  ),
};
