select *, coalesce(closed_on > current_date, true) as is_active, loaded_at as updated_at
from raw.brreg_underenheter
