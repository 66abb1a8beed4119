select *
from (values {{rows}}) as family (code, label_no, label_en, description, sort_order)
