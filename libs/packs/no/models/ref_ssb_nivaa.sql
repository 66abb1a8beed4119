select *
from (
  values
    ('00', 'Utdanningsnivå i alt', 'All levels'),
    ('01', 'Grunnskolenivå', 'Basic school'),
    ('02a', 'Videregående skolenivå', 'Upper secondary'),
    ('11', 'Fagskolenivå', 'Tertiary vocational'),
    ('03a', 'Universitets- og høgskolenivå, kort', 'Higher education, short'),
    ('04a', 'Universitets- og høgskolenivå, lang', 'Higher education, long'),
    ('09a', 'Uoppgitt eller ingen fullført utdanning', 'Unknown or none completed')
) as labels (code, label_no, label_en)
