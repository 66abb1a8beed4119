select *
from (
  values
    ('0000', 'Alle husholdninger', 'All households'),
    ('0001', 'Aleneboende', 'Living alone'),
    ('0002', 'Par uten barn', 'Couple without children'),
    ('0003', 'Par med barn 0-17 år', 'Couple with children under 18'),
    ('0004', 'Enslig mor/far med barn 0-17 år', 'Lone parent with children under 18')
) as labels (code, label_no, label_en)
