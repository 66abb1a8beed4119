select *
from (values {{rows}}) as category (code, family_code, label_no, label_en, description, sort_order)
