select *
from (
  values
    ('0', 'totalt', 'Everyone'),
    ('2', 'innvandrere', 'Immigrants'),
    ('3', 'norskfødte med innvandrerforeldre', 'Norwegian-born to immigrant parents'),
    ('23', 'innvandrere og norskfødte med innvandrerforeldre', 'Immigrants and Norwegian-born to immigrant parents')
) as labels (code, label_no, label_en)
