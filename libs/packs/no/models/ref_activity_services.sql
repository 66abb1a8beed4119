select *
from (values {{rows}}) as labelled (activity_id, service_category_code)
