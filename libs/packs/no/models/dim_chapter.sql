select * from marts.supply__redcross_chapters
union all
select * from marts.supply__folkehjelp_chapters
union all
select * from marts.supply__brreg_chapters
