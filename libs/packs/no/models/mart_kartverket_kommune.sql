select *, loaded_at as updated_at
from raw.kartverket_kommuner
