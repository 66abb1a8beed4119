select *, loaded_at as updated_at
from raw.bring_postnummer
