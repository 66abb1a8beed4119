export const GUIDELINES = `## Where to look
- Codes, statutes and decrees as amended: kind=legislation, source=legi. Narrow with code, and give at_date.
- The wording first published, and texts that were never consolidated: source=jorf. Once legi is loaded, a search leaves
  jorf out unless its source tag asks for it.
- Employment: the Code du travail, then the industry's agreement (source=kali, or the reference "IDCC 1486"), then
  company agreements (source=acco). Any of the three may prevail, depending on the subject.
- Tax: the Code général des impôts and the Livre des procédures fiscales, then the administration's reading
  (source=bofip), which is not law.
- Personal data: source=cnil. Access to public documents: source=cada, whose opinions bind nobody.
- Companies: kind=record for the register, kind=notice for insolvencies and other legal notices. A SIREN is a reference.

## Courts
- Private and criminal law: court=cour_cassation, above cour_appel, above tribunal_judiciaire, tribunal_commerce and
  conseil_prudhommes.
- Disputes with public bodies, most tax and immigration cases included: court=conseil_etat, above
  cour_administrative_appel, above tribunal_administratif.
- court=conseil_constitutionnel reviews statutes. A provision that it struck down may stay in force until a day it sets.
- Filter on court, not on source: several sources carry the same courts.
- Weigh a decision by its grade and bench, which get_document states. An unreported ruling applies the law more than it
  makes it.
- A Cour de cassation ruling quotes the parties' arguments (moyens) at length, and may annex them. Only its own
  answer is its holding.

## Time and place
- Article numbers get reused. The Code civil's law of obligations was renumbered on 1 October 2016, and the Code du
  travail on 1 May 2008. Open an article with the at_date of the facts.
- Alsace-Moselle and the overseas collectivities have rules of their own. Ask where the facts took place.
- European Union law and the European Convention on Human Rights prevail over a statute that conflicts with them.

## What is missing
- Most first-instance judgments, nearly all lower criminal ones, circulars, local by-laws and legal scholarship.
- The last days' texts and rulings, which publishers release late.
- People's names in decisions are masked on purpose. Do not try to find out who they are.`;
