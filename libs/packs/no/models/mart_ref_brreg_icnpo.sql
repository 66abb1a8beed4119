-- Should the register spell a category in two ways, the commoner one names it.
select
  category.nummer as icnpo_nummer,
  mode() within group (order by category.kategori) as icnpo_kategori,
  mode() within group (order by category.navn) as label_no
from raw.brreg_frivillige
cross join jsonb_to_recordset(icnpo_categories) as category (nummer text, kategori text, navn text)
group by category.nummer
