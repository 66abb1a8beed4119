select *
from (
  values
    ('001', 'Enpersonfamilie', 'One-person family'),
    ('002', 'Par med små barn (yngste barn 0-5 år)', 'Couple, youngest child 0 to 5'),
    ('003', 'Par med store barn (yngste barn 6-17 år)', 'Couple, youngest child 6 to 17'),
    ('004', 'Mor/far med små barn (yngste barn 0-5 år)', 'Lone parent, youngest child 0 to 5'),
    ('005', 'Mor/far med store barn (yngste barn 6-17 år)', 'Lone parent, youngest child 6 to 17'),
    ('006', 'Par uten barn', 'Couple without children'),
    ('007', 'Par med voksne barn (yngste barn 18 år og over)', 'Couple, youngest child 18 or over'),
    ('008', 'Mor/far med voksne barn (yngste barn 18 år og over)', 'Lone parent, youngest child 18 or over'),
    ('009', 'Andre familier', 'Other families')
) as labels (code, label_no, label_en)
