select
  unit.*,
  is_bankrupt is not true and is_winding_up is not true and is_forced_to_dissolve is not true as is_active,
  voluntary.icnpo_nummer,
  voluntary.icnpo_kategori,
  greatest(unit.loaded_at, voluntary.loaded_at) as updated_at
from raw.brreg_enheter_alle unit
left join raw.brreg_frivillige voluntary using (orgnr)
