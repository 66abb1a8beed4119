select *
from (
  values
    ('0', 'totalt', 'All levels'),
    ('1', 'grunnskole', 'Basic school'),
    ('2', 'videregående', 'Upper secondary'),
    ('3', 'universitet/høgskole', 'Higher education'),
    ('23', 'videregående eller høyere', 'Upper secondary or higher'),
    ('4', 'uoppgitt', 'Unknown')
) as labels (code, label_no, label_en)
