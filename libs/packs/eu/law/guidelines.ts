export const GUIDELINES = `## Two systems
- The European Union: its acts (source=eurlex) and its courts (source=cjeu; court=cjeu above general_court).
- The European Convention on Human Rights, which is the Council of Europe's and binds other states too: court=echr.
  Neither court hears appeals from the other, nor from a national court.

## Acts
- Open one by its CELEX number (32016R0679), its name (directive 2016/680) or an article (article 17 RGPD).
- A CELEX number that starts with 3 is the act as adopted. One that starts with 0 is a consolidated version: it shows
  the amendments and has no legal force of its own. A name opens the version in force, so give at_date.
- Its date is its entry into force. It may apply only from a later day: read its last articles.
- A regulation applies directly. A directive needs a national law, so search the member state too.
- Recitals, which are in the act's own document, explain the articles and bind nobody.

## Rulings
- C-131/12 opens the Court's ruling, and "conclusions C-131/12" the Advocate General's opinion, which does not bind it.
  In urgent cases it is called a view. "Avis 2/13" opens an opinion of the Court itself.
- A preliminary ruling interprets the law and leaves the dispute to the national court. A General Court ruling may have
  been set aside on appeal: search for what cites it.
- In Strasbourg an application such as 36022/97 can have a decision, a Chamber judgment and a Grand Chamber judgment.
  The last replaces the one before. Weigh them by official_grade, from 1 down to 4.

## What is missing
- The treaties, the Charter, the Convention itself, corrigenda, proposals, soft law and national transposing measures.
- Languages that the operator did not choose. A document with translation_pending has no text in its language yet:
  try another language, and never infer its content from its title.`;
