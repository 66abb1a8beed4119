select
  court,
  sum(opened) as opened,
  round(100.0 * sum(closed) / nullif(sum(opened), 0), 1) as clearance_rate
from raw.verland_caseload
group by court
