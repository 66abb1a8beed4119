import { slug } from "../../../../base/formats/text.ts";
import { identifyCourt } from "../../law/names/courts.ts";
import { seatName } from "../../law/names/seats.ts";

export const COURTS = new Map([
  ["cc", "Cour de cassation"],
  ["ca", "Cour d'appel"],
  ["tj", "Tribunal judiciaire"],
  ["tcom", "Tribunal de commerce"],
]);

/** `jurisdiction` is a key, or a name in a reply that resolves references. */
export function courtOf(jurisdiction: string): { key: string; name: string } | undefined {
  const [key, name] = [...COURTS].find((names) => names.map(slug).includes(slug(jurisdiction))) ?? [];
  return key && name ? { key, name } : undefined;
}

// The keys of the publisher's `location` taxonomy. A court of appeal's key spells its seat, so it needs no table.

/** By the INSEE code of the town. */
const JUDICIAL_TRIBUNALS = `
  tj01053 Bourg-en-Bresse, tj02408 Laon, tj02691 Saint-Quentin, tj02722 Soissons, tj03095 Cusset, tj03185 Montluçon,
  tj03190 Moulins, tj04070 Digne-les-Bains, tj05061 Gap, tj06069 Grasse, tj06088 Nice, tj07186 Privas,
  tj08105 Charleville-Mézières, tj09122 Foix, tj10387 Troyes, tj11069 Carcassonne, tj11262 Narbonne, tj12145 Millau,
  tj12202 Rodez, tj13001 Aix-en-Provence, tj13055 Marseille, tj13108 Tarascon, tj14118 Caen, tj14366 Lisieux,
  tj15014 Aurillac, tj16015 Angoulême, tj17300 La Rochelle, tj17415 Saintes, tj18033 Bourges,
  tj19031 Brive-la-Gaillarde, tj19272 Tulle, tj21231 Dijon, tj22070 Guingamp, tj22278 Saint-Brieuc, tj23096 Guéret,
  tj24037 Bergerac, tj24322 Périgueux, tj25056 Besançon, tj25388 Montbéliard, tj26362 Valence, tj27229 Évreux,
  tj28085 Chartres, tj29019 Brest, tj29232 Quimper, tj2a004 Ajaccio, tj2b033 Bastia, tj30007 Alès, tj30189 Nîmes,
  tj31483 Saint-Gaudens, tj31555 Toulouse, tj32013 Auch, tj33063 Bordeaux, tj33243 Libourne, tj34032 Béziers,
  tj34172 Montpellier, tj35238 Rennes, tj35288 Saint-Malo, tj36044 Châteauroux, tj37261 Tours,
  tj38053 Bourgoin-Jallieu, tj38185 Grenoble, tj38544 Vienne, tj39198 Dole, tj39300 Lons-le-Saunier, tj40088 Dax,
  tj40192 Mont-de-Marsan, tj41018 Blois, tj42187 Roanne, tj42218 Saint-Étienne, tj43157 Le Puy-en-Velay,
  tj44109 Nantes, tj44184 Saint-Nazaire, tj45208 Montargis, tj45234 Orléans, tj46042 Cahors, tj47001 Agen,
  tj47157 Marmande, tj48095 Mende, tj49007 Angers, tj49328 Saumur, tj50129 Cherbourg, tj50147 Coutances,
  tj51108 Châlons-en-Champagne, tj51454 Reims, tj52121 Chaumont, tj53130 Laval, tj54099 Briey, tj54395 Nancy,
  tj55029 Bar-le-Duc, tj55545 Verdun, tj56121 Lorient, tj56260 Vannes, tj57463 Metz, tj57631 Sarreguemines,
  tj57672 Thionville, tj58194 Nevers, tj59036 Avesnes-sur-Helpe, tj59122 Cambrai, tj59178 Douai, tj59183 Dunkerque,
  tj59350 Lille, tj59606 Valenciennes, tj60057 Beauvais, tj60159 Compiègne, tj60612 Senlis, tj61001 Alençon,
  tj61006 Argentan, tj62041 Arras, tj62119 Béthune, tj62160 Boulogne-sur-Mer, tj62765 Saint-Omer,
  tj63113 Clermont-Ferrand, tj64102 Bayonne, tj64445 Pau, tj65440 Tarbes, tj66136 Perpignan, tj67437 Saverne,
  tj67482 Strasbourg, tj68066 Colmar, tj68224 Mulhouse, tj69123 Lyon, tj69264 Villefranche-sur-Saône, tj70550 Vesoul,
  tj71076 Chalon-sur-Saône, tj71270 Mâcon, tj72181 Le Mans, tj73011 Albertville, tj73065 Chambéry, tj74010 Annecy,
  tj74042 Bonneville, tj74281 Thonon-les-Bains, tj75056 Paris, tj76217 Dieppe, tj76351 Le Havre, tj76540 Rouen,
  tj77186 Fontainebleau, tj77284 Meaux, tj77288 Melun, tj78646 Versailles, tj79191 Niort, tj80021 Amiens,
  tj81004 Albi, tj81065 Castres, tj82121 Montauban, tj83050 Draguignan, tj83137 Toulon, tj84007 Avignon,
  tj84031 Carpentras, tj85191 La Roche-sur-Yon, tj85194 Les Sables-d'Olonne, tj86194 Poitiers, tj87085 Limoges,
  tj88160 Épinal, tj89024 Auxerre, tj89387 Sens, tj90010 Belfort, tj91228 Évry, tj92050 Nanterre, tj93008 Bobigny,
  tj94028 Créteil, tj95500 Pontoise, tj97105 Basse-Terre, tj97120 Pointe-à-Pitre, tj97209 Fort-de-France,
  tj97302 Cayenne, tj97311 Saint-Laurent-du-Maroni, tj97411 Saint-Denis de la Réunion,
  tj97416 Saint-Pierre de la Réunion, tj97611 Mamoudzou, tj97801 Saint-Martin, tj98613 Mata-Utu, tj98735 Papeete,
  tj98811 Koné, tj98818 Nouméa`;

/** By the code of the registry. */
const COMMERCIAL_COURTS = `
  0101 Bourg-en-Bresse, 0202 Saint-Quentin, 0203 Soissons, 0301 Cusset, 0303 Montluçon, 0401 Manosque, 0501 Gap,
  0601 Antibes, 0602 Cannes, 0603 Grasse, 0605 Nice, 0702 Aubenas, 0802 Sedan, 0901 Foix, 1001 Troyes,
  1101 Carcassonne, 1104 Narbonne, 1203 Rodez, 1301 Aix-en-Provence, 1303 Marseille, 1304 Salon-de-Provence,
  1305 Tarascon, 1402 Caen, 1407 Lisieux, 1501 Aurillac, 1601 Angoulême, 1704 La Rochelle, 1708 Saintes, 1801 Bourges,
  1901 Brive-la-Gaillarde, 2001 Ajaccio, 2002 Bastia, 2104 Dijon, 2202 Saint-Brieuc, 2301 Guéret, 2401 Bergerac,
  2402 Périgueux, 2501 Besançon, 2602 Romans, 2701 Bernay, 2702 Évreux, 2801 Chartres, 2901 Brest, 2903 Quimper,
  3003 Nîmes, 3102 Toulouse, 3201 Auch, 3302 Bordeaux, 3303 Libourne, 3402 Béziers, 3405 Montpellier, 3501 Rennes,
  3502 Saint-Malo, 3601 Châteauroux, 3701 Tours, 3801 Grenoble, 3802 Vienne, 3902 Lons-le-Saunier, 4001 Dax,
  4002 Mont-de-Marsan, 4101 Blois, 4201 Roanne, 4202 Saint-Étienne, 4302 Le Puy-en-Velay, 4401 Nantes,
  4402 Saint-Nazaire, 4502 Orléans, 4601 Cahors, 4701 Agen, 4801 Mende, 4901 Angers, 5001 Cherbourg, 5002 Coutances,
  5101 Châlons-en-Champagne, 5103 Reims, 5201 Chaumont, 5301 Laval, 5401 Briey, 5402 Nancy, 5501 Bar-le-Duc,
  5601 Lorient, 5602 Vannes, 5802 Nevers, 5902 Dunkerque, 5906 Valenciennes, 5910 Lille, 5952 Douai, 6001 Beauvais,
  6002 Compiègne, 6101 Alençon, 6201 Arras, 6202 Boulogne-sur-Mer, 6303 Clermont-Ferrand, 6401 Bayonne, 6403 Pau,
  6502 Tarbes, 6601 Perpignan, 6901 Lyon, 6903 Villefranche-sur-Saône, 7001 Vesoul, 7102 Chalon-sur-Saône, 7106 Mâcon,
  7202 Le Mans, 7301 Chambéry, 7401 Annecy, 7402 Thonon-les-Bains, 7501 Paris, 7601 Dieppe, 7606 Le Havre, 7608 Rouen,
  7701 Meaux, 7702 Melun, 7801 Évry, 7802 Pontoise, 7803 Versailles, 7901 Niort, 8002 Amiens, 8101 Albi, 8102 Castres,
  8201 Montauban, 8302 Draguignan, 8303 Fréjus, 8305 Toulon, 8401 Avignon, 8501 La Roche-sur-Yon, 8602 Poitiers,
  8701 Limoges, 8801 Épinal, 8901 Auxerre, 8903 Sens, 9001 Belfort, 9201 Nanterre, 9301 Bobigny, 9401 Créteil,
  9711 Basse-Terre, 9712 Pointe-à-Pitre, 9721 Fort-de-France, 9731 Cayenne, 9741 Saint-Denis de la Réunion,
  9742 Saint-Pierre de la Réunion, 9761 Mamoudzou`;

const SEATS = new Map(
  `${JUDICIAL_TRIBUNALS},${COMMERCIAL_COURTS}`.split(",").map((item) => {
    const [key, ...words] = item.trim().split(" ");
    return [key, words.join(" ")];
  }),
);

/** `location` is a key, or the court's name in a reply that resolves references. */
export function seatOf(location: string): string | undefined {
  const key = location.trim().toLowerCase();
  if (key.startsWith("ca_")) return seatName(key.slice(3));
  return SEATS.get(key) ?? identifyCourt(location)?.court_location;
}
