select *, region_kind = 'kommune' as is_kommune
from (values {{kinds}}) as kinds (region_kind, label_no, label_en, code_pattern, sort_order)
