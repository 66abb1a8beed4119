select ngo.*, unit.website
from (values {{ngos}}) as ngo (orgnr, slug, name)
left join raw.brreg_enheter unit using (orgnr)
