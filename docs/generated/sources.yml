# Made by `npm run docs` from the models' definitions. Edit those.
version: 2
sources:
  - name: moisson_raw
    schema: raw
    tables:
      - name: bring_postnummer
        description: "Every Norwegian postal code, with its place and its kommune."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 730, period: day } }
        columns:
          - { name: postnummer, data_type: "text", description: "The four-digit postal code.", tests: [not_null, unique] }
          - { name: poststed, data_type: "text", description: "Its place, in capitals." }
          - { name: kommune_nr, data_type: "text", description: "The number of its kommune." }
          - { name: kommune_name, data_type: "text", description: "That kommune's name, in capitals." }
          - { name: category, data_type: "text", description: "G street addresses, P post boxes, B both, S a service, F several uses." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: brreg_enheter
        description: "The followed NGOs, and the local associations that bear their names, from Enhetsregisteret."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 45, period: day } }
        columns:
          - { name: orgnr, data_type: "text", description: "Organisation number.", tests: [not_null, unique] }
          - { name: name, data_type: "text", description: "Registered name." }
          - { name: ngo_orgnr, data_type: "text", description: "The followed NGO that it is, or whose name it bears." }
          - { name: legal_form, data_type: "text", description: "Code of its legal form, such as FLI for an association." }
          - { name: kommune_nr, data_type: "text", description: "Kommune of its business address, if it has one." }
          - { name: postal_code, data_type: "text", description: "Postal code of that address." }
          - { name: website, data_type: "text", description: "Its site, as registered." }
          - { name: registered_on, data_type: "date", description: "Day of its registration." }
          - { name: deleted_on, data_type: "date", description: "Day on which it was struck off." }
          - { name: is_bankrupt, data_type: "boolean", description: "Whether it is bankrupt." }
          - { name: is_winding_up, data_type: "boolean", description: "Whether it is being wound up." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: brreg_enheter_alle
        description: "Every company, association and public body in Enhetsregisteret."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 7, period: day } }
        columns:
          - { name: orgnr, data_type: "text", description: "Organisation number.", tests: [not_null, unique] }
          - { name: name, data_type: "text", description: "Registered name." }
          - { name: overordnet_enhet, data_type: "text", description: "Organisation number of the unit above it, if there is one." }
          - { name: legal_form, data_type: "text", description: "Code of its legal form, such as AS, FLI or BEDR." }
          - { name: industry_code, data_type: "text", description: "Code of its main industry, such as 94.991." }
          - { name: industry, data_type: "text", description: "That industry's name." }
          - { name: employees, data_type: "integer", description: "Its employees. Null where the register gives no number." }
          - { name: kommune_nr, data_type: "text", description: "Kommune of its business address or location, if it has one." }
          - { name: postal_code, data_type: "text", description: "Postal code of that address." }
          - { name: postal_place, data_type: "text", description: "Postal place of that address." }
          - { name: country_code, data_type: "text", description: "Country of that address, such as NO." }
          - { name: website, data_type: "text", description: "Its site, as registered." }
          - { name: registered_on, data_type: "date", description: "Day of its registration." }
          - { name: founded_on, data_type: "date", description: "Day of its founding." }
          - { name: sector_code, data_type: "text", description: "Code of its institutional sector, such as 7000 for non-profits." }
          - { name: is_voluntary, data_type: "boolean", description: "Whether it is in the register of voluntary organisations." }
          - { name: is_bankrupt, data_type: "boolean", description: "Whether it is bankrupt." }
          - { name: is_winding_up, data_type: "boolean", description: "Whether it is being wound up." }
          - { name: is_forced_to_dissolve, data_type: "boolean", description: "Whether it is being wound up or dissolved by order." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: brreg_frivillige
        description: "Every organisation in Frivillighetsregisteret, with its categories of activity (ICNPO)."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 14, period: day } }
        columns:
          - { name: orgnr, data_type: "text", description: "Organisation number.", tests: [not_null, unique] }
          - { name: status, data_type: "text", description: "Its status in the register." }
          - { name: entered_on, data_type: "date", description: "Day of its present entry." }
          - { name: first_entered_on, data_type: "date", description: "Day of its first entry." }
          - { name: icnpo_nummer, data_type: "text", description: "Number of its main category: the one that it ranks first." }
          - { name: icnpo_kategori, data_type: "text", description: "The register's identifier for that category." }
          - { name: icnpo_categories, data_type: "jsonb", description: "All its categories in order: rank, nummer, kategori and navn." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: brreg_underenheter
        description: "Every place of business in Enhetsregisteret, with the unit that runs it."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 7, period: day } }
        columns:
          - { name: orgnr, data_type: "text", description: "Organisation number.", tests: [not_null, unique] }
          - { name: name, data_type: "text", description: "Registered name." }
          - { name: overordnet_enhet, data_type: "text", description: "Organisation number of the unit above it, if there is one." }
          - { name: legal_form, data_type: "text", description: "Code of its legal form, such as AS, FLI or BEDR." }
          - { name: industry_code, data_type: "text", description: "Code of its main industry, such as 94.991." }
          - { name: industry, data_type: "text", description: "That industry's name." }
          - { name: employees, data_type: "integer", description: "Its employees. Null where the register gives no number." }
          - { name: kommune_nr, data_type: "text", description: "Kommune of its business address or location, if it has one." }
          - { name: postal_code, data_type: "text", description: "Postal code of that address." }
          - { name: postal_place, data_type: "text", description: "Postal place of that address." }
          - { name: country_code, data_type: "text", description: "Country of that address, such as NO." }
          - { name: website, data_type: "text", description: "Its site, as registered." }
          - { name: registered_on, data_type: "date", description: "Day of its registration." }
          - { name: started_on, data_type: "date", description: "Day on which it opened." }
          - { name: closed_on, data_type: "date", description: "Day on which it closed." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_alkohol
        description: "The share of pupils who have used alcohol in the last year, from the youth survey."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (KJONN): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages (ALDER): always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status (SOES): 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer (ANTALL_GANGER): always engangellerflere.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): MEIS an adjusted share, SMR a ratio with the country at 100.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_befolkning
        description: "Population by sex and age band since 1990, on the kommune borders of 2024."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (KJONN): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band (ALDER): youngest and oldest age, as in 16_29.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_befolkningsvekst
        description: "Yearly growth of the population, as a number and a rate."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (KJONN): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band (ALDER): youngest and oldest age, as in 16_29.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_bor_alene
        description: "Persons aged 16 and over who live alone, by age."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band (ALDER): youngest and oldest age, as in 16_29.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_depresjon
        description: "The share of pupils who have depressive symptoms, from the youth survey."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (KJONN): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages (ALDER): always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status (SOES): 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer (DEPRESJON): always Ja.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): MEIS an adjusted share, SMR a ratio with the country at 100.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_ensomhet
        description: "The share of pupils who are troubled by loneliness, from the youth survey."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (KJONN): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages (ALDER): always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status (SOES): 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer (NIVA_PLAGET): always ganske_veldigmyeplaget.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): MEIS an adjusted share, SMR a ratio with the country at 100.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_fortrolig_venn
        description: "The share of pupils who have a friend whom they can confide in, from the youth survey."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (KJONN): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages (ALDER): always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status (SOES): 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer (HARVENN): always Jatrorellerheltsikker.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): MEIS an adjusted share, SMR a ratio with the country at 100.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_hasj
        description: "The share of pupils who have used cannabis in the last year, from the youth survey."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (KJONN): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages (ALDER): always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status (SOES): 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer (ANTALL_GANGER): always engangellerflere.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): MEIS an adjusted share, SMR a ratio with the country at 100.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_innvandrere
        description: "Immigrants and their Norwegian-born children, by age and country background."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band (ALDER): youngest and oldest age, as in 16_29.", tests: [not_null] }
          - { name: country_background, data_type: "text", description: "Country background (LANDBAK): FHI's code for a group of countries.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (KJONN): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_innvkat
        description: "Immigrants and Norwegian-born children of immigrants, counted apart and together."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band (ALDER): youngest and oldest age, as in 16_29.", tests: [not_null] }
          - { name: immigration_category, data_type: "text", description: "Immigrant category (INNVKAT): 0 all, 2, 3, or 23 for both.", tests: [not_null] }
          - { name: country_background, data_type: "text", description: "Country background (LANDBAK): FHI's code for a group of countries.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (KJONN): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_kpr_1aar
        description: "Users of general practitioners and emergency rooms, by group of diagnoses."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (KJONN): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band (ALDER): youngest and oldest age, as in 16_29.", tests: [not_null] }
          - { name: diagnosis_group, data_type: "text", description: "Group of diagnoses (KODEGRUPPE): FHI's code for it.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_livskvalitet
        description: "The share of pupils who rate their life from 8 to 10, from the youth survey."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (KJONN): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages (ALDER): always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status (SOES): 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer (LIVSKVALITET): always 8_10.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): MEIS an adjusted share, SMR a ratio with the country at 100.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_mediebruk_some
        description: "The share of pupils who use social media for over three hours a day, from the youth survey."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (KJONN): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages (ALDER): always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status (SOES): 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer (MEDIEBRUK): always Merenn3timer.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): MEIS an adjusted share, SMR a ratio with the country at 100.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_mediebruk_spill
        description: "The share of pupils who play digital games for over three hours a day, from the youth survey."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (KJONN): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages (ALDER): always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status (SOES): 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer (MEDIEBRUK): always Merenn3timer.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): MEIS an adjusted share, SMR a ratio with the country at 100.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_mediebruk_underhold
        description: "The share of pupils who stream for over three hours a day, from the youth survey."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (KJONN): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages (ALDER): always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status (SOES): 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer (MEDIEBRUK): always Merenn3timer.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): MEIS an adjusted share, SMR a ratio with the country at 100.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_mobbing
        description: "Pupils in the 7th and 10th grades who say that they are bullied."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (KJONN): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: grade, data_type: "text", description: "School grade (TRINN): 7 or 10.", tests: [not_null] }
          - { name: question_id, data_type: "text", description: "Survey question (SPM_ID): FHI's id for it.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_neet
        description: "Young people who are in neither work, education nor training."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (KJONN): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band (ALDER): youngest and oldest age, as in 16_29.", tests: [not_null] }
          - { name: education_level, data_type: "text", description: "Education (UTDANN): 0 all, 1 to 3 rising, 23 for 2 and 3 together, 4 unknown.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_prognose
        description: "Projected population by sex and age band."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (KJONN): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band (ALDER): youngest and oldest age, as in 16_29.", tests: [not_null] }
          - { name: projection_year, data_type: "text", description: "Year projected to (PROGNOSEAAR): four digits.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_selvmord
        description: "Deaths by suicide, in windows of five years."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (KJONN): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band (ALDER): youngest and oldest age, as in 16_29.", tests: [not_null] }
          - { name: cause, data_type: "text", description: "Cause of death (AARSAK): always SELVMORD.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_smertestillende
        description: "The share of pupils who take painkillers every week, from the youth survey."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (KJONN): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages (ALDER): always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status (SOES): 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer (STATUS): always Minst_ukentlig.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): MEIS an adjusted share, SMR a ratio with the country at 100.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_trangbodd
        description: "Persons who live in crowded homes, by age and education."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band (ALDER): youngest and oldest age, as in 16_29.", tests: [not_null] }
          - { name: education_level, data_type: "text", description: "Education (UTDANN): 0 all, 1 to 3 rising, 23 for 2 and 3 together, 4 unknown.", tests: [not_null] }
          - { name: housing_status, data_type: "text", description: "Housing (BODD): trangt (crowded) or uoppgitt (unknown).", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: fhi_vgs_gjennomforing
        description: "Pupils who finish upper secondary school, by sex and their parents' education."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (GEO): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Year or window of years (AAR): first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (KJONN): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: parents_education, data_type: "text", description: "Parents' education (UTDANN): 0 all, 1 to 3 rising, 23 for 2 and 3 together, 4 unknown.", tests: [not_null] }
          - { name: immigration_category, data_type: "text", description: "Immigrant category (INNVKAT): 0 all, 2, 3, or 23 for both.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (MEASURE_TYPE): TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: folkehjelp_chapters
        description: "The local chapters of Norsk Folkehjelp and their fields of activity, from their web pages."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 365, period: day } }
        columns:
          - { name: url, data_type: "text", description: "The page's address.", tests: [not_null, unique] }
          - { name: name, data_type: "text", description: "The page's main heading." }
          - { name: activities, data_type: "jsonb", description: "Its fields of activity, as an array." }
          - { name: lastmod, data_type: "text", description: "The page's last change according to the sitemap, when it was fetched." }
          - { name: record_hash, data_type: "text", description: "SHA-256 of what was read from the page." }
          - { name: is_active, data_type: "boolean", description: "False once the sitemap no longer lists the page." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: kartverket_kommuner
        description: "The outline of each kommune of 2024, simplified and clipped to the coast."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 3000, period: day } }
        columns:
          - { name: kommune_nr, data_type: "text", description: "The kommune's number.", tests: [not_null, unique] }
          - { name: kommune_name, data_type: "text", description: "Its name in the file." }
          - { name: geometry, data_type: "jsonb", description: "A GeoJSON Polygon or MultiPolygon, in longitude and latitude." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: redcross_branches
        description: "The districts and local branches of the Norwegian Red Cross, with their activities."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 180, period: day } }
        columns:
          - { name: branch_id, data_type: "text", description: "The Red Cross's id for the branch.", tests: [not_null, unique] }
          - { name: branch_name, data_type: "text", description: "Its name." }
          - { name: branch_type, data_type: "text", description: "Nasjonalkontoret, Distrikt, Lokalforening or Ukjent." }
          - { name: branch_number, data_type: "text", description: "Its number within the Red Cross." }
          - { name: orgnr, data_type: "text", description: "Its organisation number, if it has one." }
          - { name: parent_branch_id, data_type: "text", description: "The branch above it." }
          - { name: is_active, data_type: "boolean", description: "Whether it is active." }
          - { name: is_terminated, data_type: "boolean", description: "Whether it has been wound up." }
          - { name: created_on, data_type: "date", description: "Day of its founding." }
          - { name: municipality, data_type: "text", description: "The name of its kommune. There is no number." }
          - { name: county, data_type: "text", description: "The name of its fylke." }
          - { name: postal_code, data_type: "text", description: "Postal code of its address." }
          - { name: website, data_type: "text", description: "Its page." }
          - { name: activities, data_type: "jsonb", description: "The national names of its activities, as an array. One may occur twice." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_06083
        description: "Families by their composition and the age of their youngest child."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (Region): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "Year (Tid): four digits.", tests: [not_null] }
          - { name: family_type, data_type: "text", description: "Type of family (FamilieType): 001 to 009.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_06913
        description: "Population on 1 January, births, deaths and migration, since 1951."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (Region): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "Year (Tid): four digits.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_06944
        description: "Median income before and after tax, and the number of households, by type of household."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (Region): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "Year (Tid): four digits.", tests: [not_null] }
          - { name: household_type, data_type: "text", description: "Type of household (HusholdType): 0000 for all, else 0001 to 0004.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_06947
        description: "Persons of all ages in households below 50% or 60% of median income, on the EU and OECD scales."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (Region): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "Year (Tid): four digits.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_07459
        description: "Population on 1 January by sex and single year of age."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (Region): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "Year (Tid): four digits.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (Kjonn): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: age, data_type: "text", description: "Age in years (Alder): 000 to 104, then 105+.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_08484
        description: "Offences reported to the police in the whole country, by type."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: offence_type, data_type: "text", description: "Type of offence (LovbruddKrim): SSB's code for it.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "Year (Tid): four digits.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: offence_type_label, data_type: "text", description: "The publisher's name for the code of LovbruddKrim." }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_08487
        description: "Offences reported to the police, by place and group, as a yearly mean over two years."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Place of the offence (Gjerningssted): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Two-year window (Tid): first and last year, as in 2023-2024.", tests: [not_null] }
          - { name: offence_type, data_type: "text", description: "Type of offence (LovbruddKrim): SSB's code for it.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: offence_type_label, data_type: "text", description: "The publisher's name for the code of LovbruddKrim." }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_08764
        description: "Persons under 18 in households below 50% or 60% of median income, on the EU and OECD scales."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (Region): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "Year (Tid): four digits.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_09405
        description: "Investigated offences in the whole country, by type and by the police's decision."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: offence_type, data_type: "text", description: "Type of offence (LovbruddKrim): SSB's code for it.", tests: [not_null] }
          - { name: police_decision, data_type: "text", description: "The police's decision (PolitiAvgjorelse): SSB's code for it.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "Year (Tid): four digits.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: offence_type_label, data_type: "text", description: "The publisher's name for the code of LovbruddKrim." }
          - { name: police_decision_label, data_type: "text", description: "The publisher's name for the code of PolitiAvgjorelse." }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_09406
        description: "Investigated offences in the whole country, and the share of them that were cleared up."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: offence_type, data_type: "text", description: "Type of offence (LovbruddKrim): SSB's code for it.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "Year (Tid): four digits.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: offence_type_label, data_type: "text", description: "The publisher's name for the code of LovbruddKrim." }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_09429
        description: "Persons aged 16 and over by their highest completed education and sex."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (Region): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "Year (Tid): four digits.", tests: [not_null] }
          - { name: education_level, data_type: "text", description: "Highest education (Nivaa): 00 for all, else codes such as 02a.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (Kjonn): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_10501
        description: "How many people bear each first name."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: first_name, data_type: "text", description: "First name (Fornavn): 1 for a woman or 2 for a man, then the name.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "Year (Tid): four digits.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: first_name_label, data_type: "text", description: "The publisher's name for the code of Fornavn." }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_10826
        description: "Population on 1 January by sex and single year of age, in the districts of Oslo, Bergen, Stavanger and Trondheim."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (Region): six digits, with an a after those of Oslo today.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "Year (Tid): four digits.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (Kjonn): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: age, data_type: "text", description: "Age in years (Alder): 000 to 104, then 105+.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_12063
        description: "KOSTRA's figures on youth clubs and support for voluntary associations."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (KOKkommuneregion0000): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "Year (Tid): four digits.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_12131
        description: "KOSTRA's figures on the monthly rates of social assistance."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (KOKkommuneregion0000): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "Year (Tid): four digits.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_12132
        description: "KOSTRA's figures on how kommuner count other income when they set social assistance."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (KOKkommuneregion0000): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "Year (Tid): four digits.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_12292
        description: "KOSTRA's figures on home care and institutions."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (KOKkommuneregion0000): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "Year (Tid): four digits.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_12451
        description: "Sick leave that a doctor has certified, by sex and quarter."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 200, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (Region): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Quarter (Tid): as in 2025K1.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "Sex (Kjonn): 0 both, 1 male, 2 female.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_12891
        description: "How many people bear each surname."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: surname, data_type: "text", description: "Surname (Etternavn): SSB's code for it.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "Year (Tid): four digits.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: surname_label, data_type: "text", description: "The publisher's name for the code of Etternavn." }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_12944
        description: "Persons whose household income stayed below 60% of the median over three years, by age."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (Region): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: period, data_type: "text", description: "Three-year window (Tid): first and last year, as in 2022-2024.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band (Alder): 999A for all, else as in 00-17.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_13995
        description: "KOSTRA's figures on who receives social assistance, and for how long."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 550, period: day } }
        columns:
          - { name: region_code, data_type: "text", description: "Region (KOKkommuneregion0000): 0 for the country, two digits for a fylke, four for a kommune, six for a bydel.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "Year (Tid): four digits.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure (ContentsCode): SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_klass_fylker
        description: "Every fylke code that has been in use, with its names, its dates and what it became."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 3000, period: day } }
        columns:
          - { name: record, data_type: "text", description: "code for a period in which a code had one name, change for a change of codes.", tests: [not_null] }
          - { name: code, data_type: "text", description: "The code. In a change, the old one, which is empty if nothing came before.", tests: [not_null] }
          - { name: valid_from, data_type: "text", description: "First day of the period, or day of the change. Empty if the reply gave none.", tests: [not_null] }
          - { name: new_code, data_type: "text", description: "In a change, the new code. Empty otherwise, or if the old one just ended.", tests: [not_null] }
          - { name: name, data_type: "text", description: "The name that goes with code." }
          - { name: valid_to, data_type: "date", description: "First day after the period. Null or 2999-01-01 if it has not ended." }
          - { name: new_name, data_type: "text", description: "In a change, the name that goes with new_code." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
      - name: ssb_klass_kommuner
        description: "Every kommune code that has been in use, with its names, its dates and what it became."
        loaded_at_field: loaded_at
        freshness: { warn_after: { count: 3000, period: day } }
        columns:
          - { name: record, data_type: "text", description: "code for a period in which a code had one name, change for a change of codes.", tests: [not_null] }
          - { name: code, data_type: "text", description: "The code. In a change, the old one, which is empty if nothing came before.", tests: [not_null] }
          - { name: valid_from, data_type: "text", description: "First day of the period, or day of the change. Empty if the reply gave none.", tests: [not_null] }
          - { name: new_code, data_type: "text", description: "In a change, the new code. Empty otherwise, or if the old one just ended.", tests: [not_null] }
          - { name: name, data_type: "text", description: "The name that goes with code." }
          - { name: valid_to, data_type: "date", description: "First day after the period. Null or 2999-01-01 if it has not ended." }
          - { name: new_name, data_type: "text", description: "In a change, the name that goes with new_code." }
          - { name: loaded_at, data_type: "timestamptz", description: "When this row last changed." }
  - name: moisson_marts
    schema: marts
    tables:
      - name: ref_ssb_family_type
        description: "SSB's types of family."
        columns:
          - { name: code, data_type: "text", description: "The publisher's code.", tests: [not_null, unique] }
          - { name: label_no, data_type: "text", description: "Its name in Norwegian." }
          - { name: label_en, data_type: "text", description: "Its name in English." }
      - name: ref_ssb_household_type
        description: "SSB's types of household."
        columns:
          - { name: code, data_type: "text", description: "The publisher's code.", tests: [not_null, unique] }
          - { name: label_no, data_type: "text", description: "Its name in Norwegian." }
          - { name: label_en, data_type: "text", description: "Its name in English." }
      - name: ref_ssb_nivaa
        description: "SSB's levels of education."
        columns:
          - { name: code, data_type: "text", description: "The publisher's code.", tests: [not_null, unique] }
          - { name: label_no, data_type: "text", description: "Its name in Norwegian." }
          - { name: label_en, data_type: "text", description: "Its name in English." }
      - name: ref_fhi_utdann
        description: "FHI's levels of education."
        columns:
          - { name: code, data_type: "text", description: "The publisher's code.", tests: [not_null, unique] }
          - { name: label_no, data_type: "text", description: "Its name in Norwegian." }
          - { name: label_en, data_type: "text", description: "Its name in English." }
      - name: ref_fhi_innvkat
        description: "FHI's immigrant categories."
        columns:
          - { name: code, data_type: "text", description: "The publisher's code.", tests: [not_null, unique] }
          - { name: label_no, data_type: "text", description: "Its name in Norwegian." }
          - { name: label_en, data_type: "text", description: "Its name in English." }
      - name: ref_un_sdg
        description: "The United Nations' Sustainable Development Goals."
        columns:
          - { name: code, data_type: "text", description: "The publisher's code.", tests: [not_null, unique] }
          - { name: label_no, data_type: "text", description: "Its name in Norwegian." }
          - { name: label_en, data_type: "text", description: "Its name in English." }
      - name: ref_fylke_periods
        description: "Each period in which a fylke code was in use under one name."
        columns:
          - { name: code, data_type: "text", description: "The fylke's code.", tests: [not_null] }
          - { name: period_key, data_type: "text", description: "Tells a code's periods apart.", tests: [not_null] }
          - { name: name, data_type: "text", description: "Its name then.", tests: [not_null] }
          - { name: valid_from, data_type: "date", description: "First day of the period. Null if unknown." }
          - { name: valid_to, data_type: "date", description: "First day after the period. Null if it has not ended." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
          - { name: is_former_holder, data_type: "boolean", description: "True if the code later fell out of use, and was given to another fylke." }
      - name: ref_kommune_periods
        description: "Each period in which a kommune code was in use under one name."
        columns:
          - { name: code, data_type: "text", description: "The kommune's code.", tests: [not_null] }
          - { name: period_key, data_type: "text", description: "Tells a code's periods apart.", tests: [not_null] }
          - { name: name, data_type: "text", description: "Its name then.", tests: [not_null] }
          - { name: valid_from, data_type: "date", description: "First day of the period. Null if unknown." }
          - { name: valid_to, data_type: "date", description: "First day after the period. Null if it has not ended." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
          - { name: is_former_holder, data_type: "boolean", description: "True if the code later fell out of use, and was given to another kommune." }
      - name: dim_fylke
        description: "Every fylke code, in use or retired, in its latest period."
        columns:
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number.", tests: [not_null, unique] }
          - { name: fylke_name, data_type: "text", description: "The fylke's latest name." }
          - { name: valid_from, data_type: "date", description: "First day of the period. Null if unknown." }
          - { name: valid_to, data_type: "date", description: "First day after the period. Null if it has not ended." }
          - { name: is_active, data_type: "boolean", description: "Whether it exists today.", tests: [not_null] }
          - { name: is_sentinel, data_type: "boolean", description: "True for the code that stands for an unknown fylke." }
          - { name: successor_nrs, data_type: "text[]", description: "The codes that took over when it was retired. Several after a split." }
          - { name: current_nrs, data_type: "text[]", description: "The codes in use today that descend from a retired one." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: dim_kommune
        description: "Every kommune code, in use or retired, in its latest period."
        columns:
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null, unique] }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: fylke_name, data_type: "text", description: "The fylke's latest name." }
          - { name: valid_from, data_type: "date", description: "First day of the period. Null if unknown." }
          - { name: valid_to, data_type: "date", description: "First day after the period. Null if it has not ended." }
          - { name: is_active, data_type: "boolean", description: "Whether it exists today.", tests: [not_null] }
          - { name: is_sentinel, data_type: "boolean", description: "True for the code that stands for an unknown kommune." }
          - { name: successor_nrs, data_type: "text[]", description: "The codes that took over when it was retired. Several after a split." }
          - { name: current_nrs, data_type: "text[]", description: "The codes in use today that descend from a retired one." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: ref_region_kind
        description: "The levels of region, and the form of their codes."
        columns:
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null, unique] }
          - { name: code_pattern, data_type: "text", description: "A regular expression. A code is of the first kind, in sort_order, that it matches." }
          - { name: is_kommune, data_type: "boolean", description: "Whether its figures are a whole kommune's.", tests: [not_null] }
          - { name: label_no, data_type: "text", description: "Its name in Norwegian." }
          - { name: label_en, data_type: "text", description: "Its name in English." }
          - { name: sort_order, data_type: "integer", description: "Its place in the list.", tests: [not_null] }
      - name: ref_kommune_names
        description: "The names that lead to a kommune of today: each part of its own, then those of kommuner that it took in whole."
        columns:
          - { name: name_key, data_type: "text", description: "The name, as marts.name_key spells it.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null] }
          - { name: is_former, data_type: "boolean", description: "True if only a former kommune had this name." }
          - { name: fylke_keys, data_type: "text[]", description: "The names of its fylke, which tell namesakes apart." }
      - name: mart_dim_postnummer
        description: "Every postal code, with its place and its kommune of today."
        columns:
          - { name: postnummer, data_type: "text", description: "The four-digit postal code.", tests: [not_null, unique] }
          - { name: poststed, data_type: "text", description: "Its place, in capitals." }
          - { name: category, data_type: "text", description: "G street addresses, P post boxes, B both, S a service, F several uses." }
          - { name: kommune_nr, data_type: "text", description: "Its kommune of today. Null if the listed one is not in dim_kommune, or has been split." }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: fylke_name, data_type: "text", description: "The fylke's latest name." }
          - { name: listed_kommune_nr, data_type: "text", description: "The number that Bring gives, which may be no kommune's, as on Svalbard." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: mart_bring_postnummer
        description: "Bring's register of postal codes, with each kommune as Bring gives it."
        columns:
          - { name: postnummer, data_type: "text", description: "The four-digit postal code.", tests: [not_null, unique] }
          - { name: poststed, data_type: "text", description: "Its place, in capitals." }
          - { name: category, data_type: "text", description: "G street addresses, P post boxes, B both, S a service, F several uses." }
          - { name: kommune_nr, data_type: "text", description: "The number that Bring gives its kommune.", tests: [not_null] }
          - { name: kommune_name, data_type: "text", description: "That kommune's name, in capitals." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: mart_kartverket_kommune
        description: "The outline of each kommune, simplified and clipped to the coast."
        columns:
          - { name: kommune_nr, data_type: "text", description: "The kommune's number in the year of the boundaries, which may since have been retired.", tests: [not_null, unique] }
          - { name: kommune_name, data_type: "text", description: "Its name in the file of boundaries." }
          - { name: geometry, data_type: "jsonb", description: "A GeoJSON Polygon or MultiPolygon, in longitude and latitude.", tests: [not_null] }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_alkohol
        description: "The share of pupils who have used alcohol in the last year, from the youth survey."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages: always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status: 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer: always engangellerflere.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: MEIS an adjusted share, SMR a ratio with the country at 100. There are no counts.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_befolkning
        description: "Population by sex and age band since 1990, on the kommune borders of 2024."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band: youngest and oldest age, as in 16_29. Bands overlap and include totals, so they must not be added up.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_befolkningsvekst
        description: "Yearly growth of the population, as a number and a rate."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band: youngest and oldest age, as in 16_29. Bands overlap and include totals, so they must not be added up.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_bor_alene
        description: "Persons aged 16 and over who live alone, by age."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: age_group, data_type: "text", description: "Age band: youngest and oldest age, as in 16_29. Bands overlap and include totals, so they must not be added up.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_depresjon
        description: "The share of pupils who have depressive symptoms, from the youth survey."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages: always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status: 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer: always Ja.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: MEIS an adjusted share, SMR a ratio with the country at 100. There are no counts.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_ensomhet
        description: "The share of pupils who are troubled by loneliness, from the youth survey."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages: always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status: 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer: always ganske_veldigmyeplaget.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: MEIS an adjusted share, SMR a ratio with the country at 100. There are no counts.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_fortrolig_venn
        description: "The share of pupils who have a friend whom they can confide in, from the youth survey."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages: always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status: 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer: always Jatrorellerheltsikker.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: MEIS an adjusted share, SMR a ratio with the country at 100. There are no counts.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_hasj
        description: "The share of pupils who have used cannabis in the last year, from the youth survey."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages: always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status: 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer: always engangellerflere.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: MEIS an adjusted share, SMR a ratio with the country at 100. There are no counts.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_innvandrere
        description: "Immigrants and their Norwegian-born children, by age and country background."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024. The smaller parts of kommuner are not asked for.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: age_group, data_type: "text", description: "Age band: youngest and oldest age, as in 16_29. Bands overlap and include totals, so they must not be added up.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: country_background, data_type: "text", description: "Country background: FHI's code for a group of countries.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
      - name: indicators__fhi_innvkat
        description: "Immigrants and Norwegian-born children of immigrants, counted apart and together."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024. The smaller parts of kommuner are not asked for.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: age_group, data_type: "text", description: "Age band: youngest and oldest age, as in 16_29. Bands overlap and include totals, so they must not be added up.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: immigration_category, data_type: "text", description: "Immigrant category: 0 all, 2, 3, or 23 for both.", tests: [not_null] }
          - { name: immigration_category_label_no, data_type: "text", description: "Immigrant category, in Norwegian. Null for a code that is new." }
          - { name: immigration_category_label_en, data_type: "text", description: "Immigrant category, in English. Null for a code that is new." }
          - { name: country_background, data_type: "text", description: "Country background: FHI's code for a group of countries.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
      - name: indicators__fhi_kpr_1aar
        description: "Users of general practitioners and emergency rooms, by group of diagnoses."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band: youngest and oldest age, as in 16_29. Bands overlap and include totals, so they must not be added up.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: diagnosis_group, data_type: "text", description: "Group of diagnoses: FHI's code for it. Groups overlap: P01_P29ogP70_P99 is the union of two others.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_livskvalitet
        description: "The share of pupils who rate their life from 8 to 10, from the youth survey."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages: always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status: 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer: always 8_10.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: MEIS an adjusted share, SMR a ratio with the country at 100. There are no counts.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_mediebruk_some
        description: "The share of pupils who use social media for over three hours a day, from the youth survey."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages: always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status: 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer: always Merenn3timer.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: MEIS an adjusted share, SMR a ratio with the country at 100. There are no counts.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_mediebruk_spill
        description: "The share of pupils who play digital games for over three hours a day, from the youth survey."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages: always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status: 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer: always Merenn3timer.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: MEIS an adjusted share, SMR a ratio with the country at 100. There are no counts.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_mediebruk_underhold
        description: "The share of pupils who stream for over three hours a day, from the youth survey."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages: always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status: 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer: always Merenn3timer.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: MEIS an adjusted share, SMR a ratio with the country at 100. There are no counts.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_mobbing
        description: "Pupils in the 7th and 10th grades who say that they are bullied."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: grade, data_type: "text", description: "School grade: 7 or 10.", tests: [not_null] }
          - { name: question_id, data_type: "text", description: "Survey question: FHI's id for it.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_neet
        description: "Young people who are in neither work, education nor training."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band: youngest and oldest age, as in 16_29. Bands overlap and include totals, so they must not be added up.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: education_level, data_type: "text", description: "Education: 0 all, 1 to 3 rising, 23 for 2 and 3 together, 4 unknown.", tests: [not_null] }
          - { name: education_level_label_no, data_type: "text", description: "Education, in Norwegian. Null for a code that is new." }
          - { name: education_level_label_en, data_type: "text", description: "Education, in English. Null for a code that is new." }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_prognose
        description: "Projected population by sex and age band."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band: youngest and oldest age, as in 16_29. Bands overlap and include totals, so they must not be added up.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: projection_year, data_type: "text", description: "Year projected to: four digits.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_selvmord
        description: "Deaths by suicide, in windows of five years."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band: youngest and oldest age, as in 16_29. Bands overlap and include totals, so they must not be added up.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: cause, data_type: "text", description: "Cause of death: always SELVMORD.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_smertestillende
        description: "The share of pupils who take painkillers every week, from the youth survey."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages: always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status: 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer: always Minst_ukentlig.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: MEIS an adjusted share, SMR a ratio with the country at 100. There are no counts.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_trangbodd
        description: "Persons who live in crowded homes, by age and education."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: age_group, data_type: "text", description: "Age band: youngest and oldest age, as in 16_29. Bands overlap and include totals, so they must not be added up.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: education_level, data_type: "text", description: "Education: 0 all, 1 to 3 rising, 23 for 2 and 3 together, 4 unknown.", tests: [not_null] }
          - { name: education_level_label_no, data_type: "text", description: "Education, in Norwegian. Null for a code that is new." }
          - { name: education_level_label_en, data_type: "text", description: "Education, in English. Null for a code that is new." }
          - { name: housing_status, data_type: "text", description: "Housing: trangt (crowded) or uoppgitt (unknown).", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_vgs_gjennomforing
        description: "Pupils who finish upper secondary school, by sex and their parents' education."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: parents_education, data_type: "text", description: "Parents' education: 0 all, 1 to 3 rising, 23 for 2 and 3 together, 4 unknown.", tests: [not_null] }
          - { name: parents_education_label_no, data_type: "text", description: "Parents' education, in Norwegian. Null for a code that is new." }
          - { name: parents_education_label_en, data_type: "text", description: "Parents' education, in English. Null for a code that is new." }
          - { name: immigration_category, data_type: "text", description: "Immigrant category: 0 all, 2, 3, or 23 for both.", tests: [not_null] }
          - { name: immigration_category_label_no, data_type: "text", description: "Immigrant category, in Norwegian. Null for a code that is new." }
          - { name: immigration_category_label_en, data_type: "text", description: "Immigrant category, in English. Null for a code that is new." }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_06083
        description: "Families by their composition and the age of their youngest child."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: family_type, data_type: "text", description: "Type of family: 001 to 009.", tests: [not_null] }
          - { name: family_type_label_no, data_type: "text", description: "Type of family, in Norwegian. Null for a code that is new." }
          - { name: family_type_label_en, data_type: "text", description: "Type of family, in English. Null for a code that is new." }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_06913
        description: "Population on 1 January, births, deaths and migration, since 1951."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_06944
        description: "Median income before and after tax, and the number of households, by type of household."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: household_type, data_type: "text", description: "Type of household: 0000 for all, else 0001 to 0004.", tests: [not_null] }
          - { name: household_type_label_no, data_type: "text", description: "Type of household, in Norwegian. Null for a code that is new." }
          - { name: household_type_label_en, data_type: "text", description: "Type of household, in English. Null for a code that is new." }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it. InntSkatt is the median after tax. Medians do not add up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_06947
        description: "Persons of all ages in households below 50% or 60% of median income, on the EU and OECD scales."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it. Personer is everyone, not those on low incomes. The others are percentages.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_07459
        description: "Population on 1 January by sex and single year of age."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: age, data_type: "text", description: "Age in years: 000 to 104, then 105+.", tests: [not_null] }
          - { name: age_int, data_type: "integer", description: "The age. Null for the open band at the top." }
          - { name: age_min, data_type: "integer", description: "The lowest age covered." }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_08484
        description: "Offences reported to the police in the whole country, by type."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: offence_type, data_type: "text", description: "Type of offence: SSB's code for it. Groups stand beside their parts, so the types must not be added up.", tests: [not_null] }
          - { name: offence_type_label, data_type: "text", description: "Type of offence, in the publisher's words." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_08487
        description: "Offences reported to the police, by place and group, as a yearly mean over two years."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Place of the offence: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Two-year window: first and last year, as in 2023-2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: offence_type, data_type: "text", description: "Type of offence: SSB's code for it. Groups stand beside their parts, so the types must not be added up.", tests: [not_null] }
          - { name: offence_type_label, data_type: "text", description: "Type of offence, in the publisher's words." }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_08764
        description: "Persons under 18 in households below 50% or 60% of median income, on the EU and OECD scales."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it. Personer is all children, not those on low incomes. The others are percentages.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_09405
        description: "Investigated offences in the whole country, by type and by the police's decision."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: offence_type, data_type: "text", description: "Type of offence: SSB's code for it. Groups stand beside their parts, so the types must not be added up.", tests: [not_null] }
          - { name: offence_type_label, data_type: "text", description: "Type of offence, in the publisher's words." }
          - { name: police_decision, data_type: "text", description: "The police's decision: SSB's code for it.", tests: [not_null] }
          - { name: police_decision_label, data_type: "text", description: "The police's decision, in the publisher's words." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_09406
        description: "Investigated offences in the whole country, and the share of them that were cleared up."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: offence_type, data_type: "text", description: "Type of offence: SSB's code for it. Groups stand beside their parts, so the types must not be added up.", tests: [not_null] }
          - { name: offence_type_label, data_type: "text", description: "Type of offence, in the publisher's words." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_09429
        description: "Persons aged 16 and over by their highest completed education and sex."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: education_level, data_type: "text", description: "Highest education: 00 for all, else codes such as 02a.", tests: [not_null] }
          - { name: education_level_label_no, data_type: "text", description: "Highest education, in Norwegian. Null for a code that is new." }
          - { name: education_level_label_en, data_type: "text", description: "Highest education, in English. Null for a code that is new." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_10501
        description: "How many people bear each first name."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: first_name, data_type: "text", description: "First name: 1 for a woman or 2 for a man, then the name.", tests: [not_null] }
          - { name: first_name_label, data_type: "text", description: "First name, in the publisher's words." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_10826
        description: "Population on 1 January by sex and single year of age, in the districts of Oslo, Bergen, Stavanger and Trondheim."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: six digits, with an a after those of Oslo today. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: age, data_type: "text", description: "Age in years: 000 to 104, then 105+.", tests: [not_null] }
          - { name: age_int, data_type: "integer", description: "The age. Null for the open band at the top." }
          - { name: age_min, data_type: "integer", description: "The lowest age covered." }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_12063
        description: "KOSTRA's figures on youth clubs and support for voluntary associations."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Also has groups of kommuner, such as EKG12.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_12131
        description: "KOSTRA's figures on the monthly rates of social assistance."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Also has groups of kommuner, such as EKG12.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_12132
        description: "KOSTRA's figures on how kommuner count other income when they set social assistance."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Also has groups of kommuner, such as EKG12.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_12292
        description: "KOSTRA's figures on home care and institutions."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Also has groups of kommuner, such as EKG12.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_12451
        description: "Sick leave that a doctor has certified, by sex and quarter."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Quarter: as in 2025K1.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_12891
        description: "How many people bear each surname."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: surname, data_type: "text", description: "Surname: SSB's code for it.", tests: [not_null] }
          - { name: surname_label, data_type: "text", description: "Surname, in the publisher's words." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_12944
        description: "Persons whose household income stayed below 60% of the median over three years, by age."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Three-year window: first and last year, as in 2022-2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: age_group, data_type: "text", description: "Age band: 999A for all, else as in 00-17.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_13995
        description: "KOSTRA's figures on who receives social assistance, and for how long."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Also has groups of kommuner, such as EKG12.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: fact_kommune_indicators
        description: "Every source's headline figures, by kommune, year and measure."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null] }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: fylke_name, data_type: "text", description: "The fylke's latest name." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "The measure.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: kommune_is_active, data_type: "boolean", description: "Whether the kommune's number is in use today.", tests: [not_null] }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: mart_indicator_summary
        description: "Each source's measures, with their spread among kommuner in the latest year that has figures."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "The measure.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: first_year, data_type: "integer", description: "The first year with a figure." }
          - { name: latest_year, data_type: "integer", description: "The latest year with a figure. Null if there is none." }
          - { name: kommuner_with_value, data_type: "integer", description: "How many kommuner have a figure in that year.", tests: [not_null] }
          - { name: min_value, data_type: "numeric", description: "The lowest of them." }
          - { name: max_value, data_type: "numeric", description: "The highest of them." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
          - { name: kommuner_with_null, data_type: "integer", description: "How many kommuner of today have a mark in its place that year.", tests: [not_null] }
          - { name: source_title, data_type: "text", description: "The source's name.", tests: [not_null] }
          - { name: publisher, data_type: "text", description: "Who to credit.", tests: [not_null] }
          - { name: eu_theme, data_type: "text", description: "The source's theme in the European Union's list, such as SOCI." }
          - { name: tags, data_type: "text[]", description: "The source's tags, each as namespace:value." }
          - { name: latest_window_years, data_type: "integer", description: "How many years the latest figures cover, from latest_year on." }
      - name: mart_indicator_latest_values
        description: "Each measure's figure for the kommuner of today, in the latest year in which the measure has figures."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "The measure.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null] }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: fylke_name, data_type: "text", description: "The fylke's latest name." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
      - name: mart_indicator_missing_kommuner
        description: "The kommuner of today that have no figure in a measure's latest year: hidden, missing or not listed."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "The measure.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null] }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
      - name: mart_kommune_befolkning_alder
        description: "The population of each kommune of today by age, for the years in which it has had its number."
        columns:
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null] }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: fylke_name, data_type: "text", description: "The fylke's latest name." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: alder_0_5, data_type: "integer", description: "Persons aged 0 to 5. Null if an age is missing." }
          - { name: alder_6_15, data_type: "integer", description: "Persons aged 6 to 15. Null if an age is missing." }
          - { name: alder_16_17, data_type: "integer", description: "Persons aged 16 to 17. Null if an age is missing." }
          - { name: alder_18_66, data_type: "integer", description: "Persons aged 18 to 66. Null if an age is missing." }
          - { name: alder_67_79, data_type: "integer", description: "Persons aged 67 to 79. Null if an age is missing." }
          - { name: alder_80_plus, data_type: "integer", description: "Persons aged 80 or more. Null if an age is missing." }
          - { name: befolkning_total, data_type: "integer", description: "Persons aged 0 or more. Null if an age is missing." }
          - { name: alder_0_17, data_type: "integer", description: "Persons aged 0 to 17. Null if an age is missing." }
          - { name: alder_67_plus, data_type: "integer", description: "Persons aged 67 or more. Null if an age is missing." }
      - name: mart_unknown_region_codes
        description: "The region codes of no known level. Their figures are in the indicator models, and in no kommune's."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "The publisher's code for the region.", tests: [not_null] }
          - { name: row_count, data_type: "bigint", description: "How many rows have it.", tests: [not_null] }
      - name: dim_ngo
        description: "The NGOs that are followed."
        columns:
          - { name: orgnr, data_type: "text", description: "Its organisation number.", tests: [not_null, unique] }
          - { name: slug, data_type: "text", description: "Its short name, which starts its chapters' ids.", tests: [not_null] }
          - { name: name, data_type: "text", description: "Its name.", tests: [not_null] }
          - { name: website, data_type: "text", description: "Its site, according to the register." }
      - name: supply__redcross_chapters
        description: "The Red Cross's branches, in the shared vocabulary."
        columns:
          - { name: chapter_id, data_type: "text", description: "The chapter: its NGO's short name, then its own id.", tests: [not_null, unique] }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: name, data_type: "text", description: "Its name.", tests: [not_null] }
          - { name: chapter_level, data_type: "text", description: "national, regional or local.", tests: [not_null] }
          - { name: parent_chapter_id, data_type: "text", description: "The chapter above it, which need not be listed." }
          - { name: chapter_orgnr, data_type: "text", description: "Its own organisation number, if known." }
          - { name: chapter_subtype, data_type: "text", description: "The NGO's own word for its kind." }
          - { name: place_name, data_type: "text", description: "The place that it names, from which its kommune is found." }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: kommune_nrs, data_type: "text[]", description: "Every kommune that it covers. Empty if neither its place nor its postal code leads to one.", tests: [not_null] }
          - { name: website, data_type: "text", description: "Its page." }
          - { name: is_active, data_type: "boolean", description: "Whether it exists today.", tests: [not_null] }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: supply__folkehjelp_chapters
        description: "Norsk Folkehjelp's chapters, in the shared vocabulary."
        columns:
          - { name: chapter_id, data_type: "text", description: "The chapter: its NGO's short name, then its own id.", tests: [not_null, unique] }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: name, data_type: "text", description: "Its name.", tests: [not_null] }
          - { name: chapter_level, data_type: "text", description: "national, regional or local.", tests: [not_null] }
          - { name: parent_chapter_id, data_type: "text", description: "The chapter above it, which need not be listed." }
          - { name: chapter_orgnr, data_type: "text", description: "Its own organisation number, if known." }
          - { name: chapter_subtype, data_type: "text", description: "The NGO's own word for its kind." }
          - { name: place_name, data_type: "text", description: "The place that it names, from which its kommune is found." }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: kommune_nrs, data_type: "text[]", description: "Every kommune that it covers. Empty if neither its place nor its postal code leads to one.", tests: [not_null] }
          - { name: website, data_type: "text", description: "Its page." }
          - { name: is_active, data_type: "boolean", description: "Whether it exists today.", tests: [not_null] }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: mart_brreg_underenhet
        description: "Every place of business in the register of legal entities, with the unit that runs it."
        columns:
          - { name: orgnr, data_type: "text", description: "Organisation number.", tests: [not_null, unique] }
          - { name: name, data_type: "text", description: "Registered name." }
          - { name: overordnet_enhet, data_type: "text", description: "Organisation number of the unit above it, if there is one." }
          - { name: legal_form, data_type: "text", description: "Code of its legal form, such as AS, FLI or BEDR." }
          - { name: industry_code, data_type: "text", description: "Code of its main industry, such as 94.991." }
          - { name: industry, data_type: "text", description: "That industry's name." }
          - { name: employees, data_type: "integer", description: "Its employees. Null where the register gives no number." }
          - { name: kommune_nr, data_type: "text", description: "Kommune of its business address or location, if it has one." }
          - { name: postal_code, data_type: "text", description: "Postal code of that address." }
          - { name: postal_place, data_type: "text", description: "Postal place of that address." }
          - { name: country_code, data_type: "text", description: "Country of that address, such as NO." }
          - { name: website, data_type: "text", description: "Its site, as registered." }
          - { name: registered_on, data_type: "date", description: "Day of its registration." }
          - { name: started_on, data_type: "date", description: "Day on which it opened." }
          - { name: closed_on, data_type: "date", description: "Day on which it closed." }
          - { name: is_active, data_type: "boolean", description: "Whether it has not closed.", tests: [not_null] }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: supply__brreg_chapters
        description: "The registered units, or for two of them the sub-units, of the NGOs that have no source of their own, in the shared vocabulary."
        columns:
          - { name: chapter_id, data_type: "text", description: "The chapter: its NGO's short name, then its own id.", tests: [not_null, unique] }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: name, data_type: "text", description: "Its name.", tests: [not_null] }
          - { name: chapter_level, data_type: "text", description: "national, regional or local.", tests: [not_null] }
          - { name: parent_chapter_id, data_type: "text", description: "The chapter above it, which need not be listed." }
          - { name: chapter_orgnr, data_type: "text", description: "Its own organisation number, if known." }
          - { name: chapter_subtype, data_type: "text", description: "The NGO's own word for its kind." }
          - { name: place_name, data_type: "text", description: "The place that it names, from which its kommune is found." }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: kommune_nrs, data_type: "text[]", description: "Every kommune that it covers. Empty if neither its place nor its postal code leads to one.", tests: [not_null] }
          - { name: website, data_type: "text", description: "Its page." }
          - { name: is_active, data_type: "boolean", description: "Whether it exists today.", tests: [not_null] }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: dim_chapter
        description: "Every NGO's chapters, those that match no kommune included."
        columns:
          - { name: chapter_id, data_type: "text", description: "The chapter: its NGO's short name, then its own id.", tests: [not_null, unique] }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: name, data_type: "text", description: "Its name.", tests: [not_null] }
          - { name: chapter_level, data_type: "text", description: "national, regional or local.", tests: [not_null] }
          - { name: parent_chapter_id, data_type: "text", description: "The chapter above it, which need not be listed." }
          - { name: chapter_orgnr, data_type: "text", description: "Its own organisation number, if known." }
          - { name: chapter_subtype, data_type: "text", description: "The NGO's own word for its kind." }
          - { name: place_name, data_type: "text", description: "The place that it names, from which its kommune is found." }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: kommune_nrs, data_type: "text[]", description: "Every kommune that it covers. Empty if neither its place nor its postal code leads to one.", tests: [not_null] }
          - { name: website, data_type: "text", description: "Its page." }
          - { name: is_active, data_type: "boolean", description: "Whether it exists today.", tests: [not_null] }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: mart_brreg_enhet
        description: "Every unit in the register of legal entities, with its category if it is a voluntary organisation."
        columns:
          - { name: orgnr, data_type: "text", description: "Organisation number.", tests: [not_null, unique] }
          - { name: name, data_type: "text", description: "Registered name." }
          - { name: overordnet_enhet, data_type: "text", description: "Organisation number of the unit above it, if there is one." }
          - { name: legal_form, data_type: "text", description: "Code of its legal form, such as AS, FLI or BEDR." }
          - { name: industry_code, data_type: "text", description: "Code of its main industry, such as 94.991." }
          - { name: industry, data_type: "text", description: "That industry's name." }
          - { name: employees, data_type: "integer", description: "Its employees. Null where the register gives no number." }
          - { name: kommune_nr, data_type: "text", description: "Kommune of its business address or location, if it has one." }
          - { name: postal_code, data_type: "text", description: "Postal code of that address." }
          - { name: postal_place, data_type: "text", description: "Postal place of that address." }
          - { name: country_code, data_type: "text", description: "Country of that address, such as NO." }
          - { name: website, data_type: "text", description: "Its site, as registered." }
          - { name: registered_on, data_type: "date", description: "Day of its registration." }
          - { name: founded_on, data_type: "date", description: "Day of its founding." }
          - { name: sector_code, data_type: "text", description: "Code of its institutional sector, such as 7000 for non-profits." }
          - { name: is_bankrupt, data_type: "boolean", description: "Whether it is bankrupt." }
          - { name: is_winding_up, data_type: "boolean", description: "Whether it is being wound up." }
          - { name: is_forced_to_dissolve, data_type: "boolean", description: "Whether it is being wound up or dissolved by order." }
          - { name: is_active, data_type: "boolean", description: "Whether it is neither bankrupt nor being wound up or dissolved.", tests: [not_null] }
          - { name: is_voluntary, data_type: "boolean", description: "Whether it is in the register of voluntary organisations." }
          - { name: icnpo_nummer, data_type: "text", description: "Number of its main category of voluntary activity, once brreg-frivillige is loaded." }
          - { name: icnpo_kategori, data_type: "text", description: "The register's identifier for that category." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: mart_unattributed_totals
        description: "The part of a count that has no kommune, and so is missing from a sum over kommuner."
        columns:
          - { name: relation, data_type: "text", description: "The table or view by kommune that lacks it.", tests: [not_null] }
          - { name: measure, data_type: "text", description: "What is counted.", tests: [not_null] }
          - { name: reason, data_type: "text", description: "A region_kind that is no kommune, former_holder_of_number, no_kommune_matched, no_kommune or not_a_kommune_of_today.", tests: [not_null] }
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The figure's year. For a register, this year.", tests: [not_null] }
          - { name: unattributed_value, data_type: "numeric", description: "The part that has no kommune.", tests: [not_null] }
          - { name: total_value, data_type: "numeric", description: "The whole. For a table of figures, the publisher's figure for the country." }
          - { name: unattributed_share_pct, data_type: "numeric", description: "The part as a percentage of the whole." }
      - name: supply__redcross_activities
        description: "The activities of each chapter in supply__redcross_chapters."
        columns:
          - { name: chapter_id, data_type: "text", description: "The chapter.", tests: [not_null] }
          - { name: activity_id, data_type: "text", description: "The NGO's short name, then the activity's.", tests: [not_null] }
          - { name: activity_name, data_type: "text", description: "The NGO's name for it.", tests: [not_null] }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: supply__folkehjelp_activities
        description: "The activities of each chapter in supply__folkehjelp_chapters."
        columns:
          - { name: chapter_id, data_type: "text", description: "The chapter.", tests: [not_null] }
          - { name: activity_id, data_type: "text", description: "The NGO's short name, then the activity's.", tests: [not_null] }
          - { name: activity_name, data_type: "text", description: "The NGO's name for it.", tests: [not_null] }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: dim_activity
        description: "Each NGO's activities."
        columns:
          - { name: activity_id, data_type: "text", description: "The NGO's short name, then the activity's.", tests: [not_null, unique] }
          - { name: name, data_type: "text", description: "The NGO's name for it.", tests: [not_null] }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
      - name: fact_chapter_activities
        description: "Which chapter offers which activity."
        columns:
          - { name: chapter_id, data_type: "text", description: "The chapter: its NGO's short name, then its own id.", tests: [not_null] }
          - { name: activity_id, data_type: "text", description: "The activity.", tests: [not_null] }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: is_active, data_type: "boolean", description: "Whether it exists today.", tests: [not_null] }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: mart_ref_activity_family
        description: "The families into which kinds of service are grouped. Model-labelled."
        columns:
          - { name: code, data_type: "text", description: "The family.", tests: [not_null, unique] }
          - { name: label_no, data_type: "text", description: "Its name in Norwegian.", tests: [not_null] }
          - { name: label_en, data_type: "text", description: "Its name in English.", tests: [not_null] }
          - { name: description, data_type: "text", description: "What belongs to it.", tests: [not_null] }
          - { name: sort_order, data_type: "integer", description: "Its place in a list.", tests: [not_null] }
      - name: mart_ref_atlas_service_category
        description: "The kinds of service by which different NGOs' activities can be compared. Model-labelled."
        columns:
          - { name: code, data_type: "text", description: "The kind of service.", tests: [not_null, unique] }
          - { name: family_code, data_type: "text", description: "Its family.", tests: [not_null] }
          - { name: label_no, data_type: "text", description: "Its name in Norwegian.", tests: [not_null] }
          - { name: label_en, data_type: "text", description: "Its name in English.", tests: [not_null] }
          - { name: description, data_type: "text", description: "What belongs to it.", tests: [not_null] }
          - { name: sort_order, data_type: "integer", description: "Its place in a list.", tests: [not_null] }
      - name: ref_activity_services
        description: "The kind of service of each activity that has one. Model-labelled, from the activity's name."
        columns:
          - { name: activity_id, data_type: "text", description: "The NGO's short name, then the activity's. It need not be loaded.", tests: [not_null, unique] }
          - { name: service_category_code, data_type: "text", description: "Its kind of service.", tests: [not_null] }
      - name: mart_ngo_index
        description: "The NGOs that are followed, whether or not their chapters are loaded."
        columns:
          - { name: orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null, unique] }
          - { name: slug, data_type: "text", description: "The NGO's short name.", tests: [not_null] }
          - { name: name, data_type: "text", description: "Its name.", tests: [not_null] }
          - { name: brand_name, data_type: "text", description: "What it is commonly called. Model-labelled.", tests: [not_null] }
          - { name: website_url, data_type: "text", description: "Its site." }
          - { name: chapter_count, data_type: "integer", description: "Its active chapters, of every level.", tests: [not_null] }
          - { name: has_supply, data_type: "boolean", description: "Whether any chapter of it is loaded.", tests: [not_null] }
          - { name: primary_focus, data_type: "text", description: "health, humanitarian, social or youth. Model-labelled." }
          - { name: tier, data_type: "text", description: "A if the NGO itself lists its chapters and their activities, or B if only the register shows them.", tests: [not_null] }
          - { name: chapter_data_shape, data_type: "text", description: "Where its chapters are found: own_api, own_site, register_names or sub_units.", tests: [not_null] }
          - { name: has_chapters, data_type: "boolean", description: "Whether it has local units, loaded or not. Only such NGOs are followed today." }
          - { name: icnpo_code_1, data_type: "text", description: "The category of activity (ICNPO) that it ranks first. Null until brreg-frivillige is loaded." }
          - { name: icnpo_code_2, data_type: "text", description: "Its second category, if it has one." }
          - { name: icnpo_code_3, data_type: "text", description: "Its third." }
      - name: mart_ngo_overview
        description: "Each NGO's loaded chapters, activities and kommuner, counted."
        columns:
          - { name: orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null, unique] }
          - { name: chapter_count, data_type: "integer", description: "Its active chapters: the sum of the three levels.", tests: [not_null] }
          - { name: national_count, data_type: "integer", description: "The national ones.", tests: [not_null] }
          - { name: regional_count, data_type: "integer", description: "The regional ones.", tests: [not_null] }
          - { name: local_count, data_type: "integer", description: "The local ones.", tests: [not_null] }
          - { name: activity_count, data_type: "integer", description: "The activities that an active chapter offers.", tests: [not_null] }
          - { name: kommune_count, data_type: "integer", description: "The kommuner with an active chapter, of any level.", tests: [not_null] }
          - { name: unplaced_count, data_type: "integer", description: "Its active local chapters whose kommune is not known.", tests: [not_null] }
          - { name: inactive_count, data_type: "integer", description: "Its chapters that are not active, which no other column counts.", tests: [not_null] }
      - name: mart_chapter_kommune_coverage
        description: "The kommuner that each regional chapter serves: those of its active local chapters."
        columns:
          - { name: chapter_id, data_type: "text", description: "The chapter: its NGO's short name, then its own id.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null] }
          - { name: source, data_type: "text", description: "inferred from its local chapters, or declared by the NGO. No shipped source declares any.", tests: [not_null] }
      - name: supply__redcross_chapter_kommune_coverage
        description: "The kommuner that each district of the Red Cross serves."
        columns:
          - { name: chapter_id, data_type: "text", description: "The chapter: its NGO's short name, then its own id.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null] }
          - { name: source, data_type: "text", description: "inferred from its local chapters, or declared by the NGO. No shipped source declares any.", tests: [not_null] }
      - name: mart_distrikt_summary
        description: "Each regional chapter, with the number of its chapters and of the kommuner that they are in."
        columns:
          - { name: chapter_id, data_type: "text", description: "The chapter: its NGO's short name, then its own id.", tests: [not_null, unique] }
          - { name: name, data_type: "text", description: "Its name.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: child_count, data_type: "integer", description: "The active chapters directly under it. 0 if its source names no parents.", tests: [not_null] }
          - { name: kommune_coverage_count, data_type: "integer", description: "The kommuner of its active local chapters.", tests: [not_null] }
          - { name: is_active, data_type: "boolean", description: "Whether it exists today.", tests: [not_null] }
      - name: mart_activity_catalog
        description: "Each NGO's activities, with their model-labelled kind of service and how many chapters offer them."
        columns:
          - { name: activity_id, data_type: "text", description: "The NGO's short name, then the activity's.", tests: [not_null, unique] }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: canonical_name, data_type: "text", description: "The NGO's name for it.", tests: [not_null] }
          - { name: service_category_code, data_type: "text", description: "Its kind of service. Null if it has been given none." }
          - { name: service_category_label_no, data_type: "text", description: "That kind's name in Norwegian." }
          - { name: is_active, data_type: "boolean", description: "Whether an active chapter offers it.", tests: [not_null] }
          - { name: chapter_count, data_type: "integer", description: "The active chapters that offer it.", tests: [not_null] }
          - { name: service_category_label_en, data_type: "text", description: "Its kind's name in English." }
          - { name: ngo_slug, data_type: "text", description: "The NGO's short name.", tests: [not_null] }
      - name: chapter_directory
        description: "Every chapter with its NGO's short name and its activities, as the pages of NGOs show it."
        columns:
          - { name: chapter_id, data_type: "text", description: "The chapter: its NGO's short name, then its own id.", tests: [not_null, unique] }
          - { name: name, data_type: "text", description: "Its name.", tests: [not_null] }
          - { name: ngo_slug, data_type: "text", description: "The NGO's short name.", tests: [not_null] }
          - { name: chapter_level, data_type: "text", description: "national, regional or local.", tests: [not_null] }
          - { name: parent_chapter_id, data_type: "text", description: "The chapter above it, which need not be listed." }
          - { name: kommune_nrs, data_type: "text[]", description: "The kommuner that it is in. Empty if they are not known.", tests: [not_null] }
          - { name: website, data_type: "text", description: "Its page." }
          - { name: is_active, data_type: "boolean", description: "Whether it exists today.", tests: [not_null] }
          - { name: activities, data_type: "text[]", description: "Its activities, by the NGO's names for them.", tests: [not_null] }
      - name: mart_coverage_gap_barnefattigdom
        description: "Children in low-income households in each kommune of today, in the latest year of SSB's table 08764."
        columns:
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null, unique] }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: fylke_name, data_type: "text", description: "The fylke's latest name." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: value_pct, data_type: "numeric", description: "Percentage of children in households below 60% of the median income, on the EU scale." }
          - { name: personer, data_type: "numeric", description: "All persons under 18." }
          - { name: barn_i_lavinntekt, data_type: "integer", description: "Estimated number of children in such households: personer × value_pct / 100, rounded." }
      - name: mart_kommune_local_chapters
        description: "Each kommune's active local chapters, with their NGO and activities."
        columns:
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null] }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: chapter_id, data_type: "text", description: "The chapter: its NGO's short name, then its own id.", tests: [not_null] }
          - { name: chapter_name, data_type: "text", description: "The chapter's name.", tests: [not_null] }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: ngo_name, data_type: "text", description: "The NGO's name.", tests: [not_null] }
          - { name: website, data_type: "text", description: "The chapter's page." }
          - { name: activities, data_type: "text[]", description: "Its activities, by the NGO's names for them.", tests: [not_null] }
          - { name: service_categories, data_type: "text[]", description: "The kinds of service of those activities that have one. Model-labelled.", tests: [not_null] }
          - { name: ngo_slug, data_type: "text", description: "The NGO's short name.", tests: [not_null] }
      - name: mart_ref_brreg_icnpo
        description: "The categories of voluntary activity (ICNPO) that at least one organisation has."
        columns:
          - { name: icnpo_nummer, data_type: "text", description: "The category's number.", tests: [not_null, unique] }
          - { name: icnpo_kategori, data_type: "text", description: "The register's identifier for that category." }
          - { name: label_no, data_type: "text", description: "Its name in Norwegian, if the register gives one." }
      - name: mart_kommune_ngo_summary
        description: "Active voluntary organisations by kommune of today and main category. Some have no kommune."
        columns:
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null] }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: icnpo_nummer, data_type: "text", description: "Number of their main category, or unknown if brreg-frivillige gives none.", tests: [not_null] }
          - { name: icnpo_kategori, data_type: "text", description: "The register's identifier for that category." }
          - { name: active_count, data_type: "integer", description: "Active voluntary organisations whose business address is there.", tests: [not_null] }
      - name: mart_kommune_ngo_totals
        description: "Active voluntary organisations in each kommune of today. Those with no kommune are not counted."
        columns:
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null, unique] }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: active_count, data_type: "integer", description: "Active voluntary organisations whose business address is there.", tests: [not_null] }
      - name: mart_ngo_chapter_registry_match
        description: "The registered units that were taken for an NGO's by their names, and what in the name showed it."
        columns:
          - { name: chapter_orgnr, data_type: "text", description: "The unit's organisation number.", tests: [not_null, unique] }
          - { name: chapter_id, data_type: "text", description: "Its row in dim_chapter. Null if its NGO lists its own chapters, and gives none this number." }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: name, data_type: "text", description: "Its registered name.", tests: [not_null] }
          - { name: chapter_level, data_type: "text", description: "national for the NGO itself, regional if its name says fylke, distrikt or region, or local.", tests: [not_null] }
          - { name: is_active, data_type: "boolean", description: "Whether it exists today.", tests: [not_null] }
          - { name: confidence, data_type: "text", description: "high for own_number and name_prefix, or else medium. It is a rule, and no measured rate.", tests: [not_null] }
          - { name: match_method, data_type: "text", description: "The first that holds: own_number, name_prefix, name_suffix or name_word.", tests: [not_null] }
          - { name: registration, data_type: "text", description: "How it is registered: legal_entity.", tests: [not_null] }
          - { name: parent_chapter_id, data_type: "text", description: "The chapter above it, if its NGO says. The register does not." }
      - name: mart_ngo_chapter_subunits
        description: "The sub-units of the followed NGOs: their local units, and also their offices, shops and homes."
        columns:
          - { name: chapter_orgnr, data_type: "text", description: "The sub-unit's organisation number.", tests: [not_null, unique] }
          - { name: chapter_id, data_type: "text", description: "Its NGO's short name, then that number.", tests: [not_null] }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: name, data_type: "text", description: "Its name.", tests: [not_null] }
          - { name: chapter_level, data_type: "text", description: "regional if its name says fylke, distrikt, region or divisjon, and otherwise local.", tests: [not_null] }
          - { name: is_active, data_type: "boolean", description: "Whether it exists today.", tests: [not_null] }
          - { name: registration, data_type: "text", description: "How it is registered: sub_unit, as it is no legal entity of its own.", tests: [not_null] }
          - { name: parent_chapter_id, data_type: "text", description: "The NGO's own row in dim_chapter, if it has one." }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: industry_code, data_type: "text", description: "Code of its main industry, such as 94.991." }
          - { name: employees, data_type: "integer", description: "Its employees. Null where the register gives no number." }
      - name: mart_meta_sources
        description: "Every source, legal ones included: its facts, its runs and what is built from it."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key.", tests: [not_null, unique] }
          - { name: name, data_type: "text", description: "Its name." }
          - { name: description, data_type: "text", description: "What it holds." }
          - { name: jurisdiction, data_type: "text", description: "The country or legal system that it covers." }
          - { name: publisher, data_type: "text", description: "Who to credit." }
          - { name: publisher_url, data_type: "text", description: "The publisher's site." }
          - { name: license, data_type: "text", description: "Terms of reuse." }
          - { name: license_url, data_type: "text", description: "Text of those terms." }
          - { name: upstream_table, data_type: "text", description: "The publisher's id for the table." }
          - { name: raw_table, data_type: "text", description: "Where its rows land. Null for a source of legal documents." }
          - { name: schedule, data_type: "text", description: "Its usual cron schedule, in UTC." }
          - { name: tags, data_type: "text[]", description: "Its tags, each as namespace:value." }
          - { name: questions, data_type: "text[]", description: "The questions that it answers." }
          - { name: freshness_days, data_type: "numeric", description: "It is stale when its publisher has offered nothing for longer." }
          - { name: retires_on, data_type: "date", description: "The day from which it is no longer refreshed." }
          - { name: last_success_at, data_type: "timestamptz", description: "End of the last refresh that succeeded. Null if none has." }
          - { name: upstream_updated_at, data_type: "timestamptz", description: "Version of the newest unit loaded." }
          - { name: run_count, data_type: "bigint", description: "Finished runs that the ledger remembers." }
          - { name: row_count, data_type: "bigint", description: "Rows or documents stored." }
          - { name: downstream_models, data_type: "text[]", description: "The models that are built from it." }
      - name: mart_meta_endpoints
        description: "Every open table and view of api_v1, marts and raw, with the tags that it inherits from its sources."
        columns:
          - { name: endpoint, data_type: "text", description: "Its schema and name.", tests: [not_null, unique] }
          - { name: schema_name, data_type: "text", description: "api_v1, marts or raw." }
          - { name: table_name, data_type: "text", description: "Its name." }
          - { name: description, data_type: "text", description: "What it holds." }
          - { name: layer, data_type: "text", description: "raw, dim, fact, mart, api-v1, or the layer that its model names." }
          - { name: tags, data_type: "text[]", description: "Its tags, each as namespace:value." }
          - { name: source_ids, data_type: "text[]", description: "The sources that lie upstream of it." }
          - { name: inputs, data_type: "text[]", description: "The tables that it is built from." }
          - { name: row_count, data_type: "bigint", description: "Its rows. Null for a view of the ledger or a table of your own." }
          - { name: rows_left_out, data_type: "jsonb", description: "For each input, the rows that it lacks, by named rule." }
          - { name: built_at, data_type: "timestamptz", description: "When it last passed its tests." }
          - { name: deprecated_on, data_type: "date", description: "The day on which its withdrawal was announced." }
          - { name: sunset_on, data_type: "date", description: "The day from which it may be gone." }
      - name: mart_meta_dimensions
        description: "The dimensions of each table of figures: what they mean, and what they hold."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key.", tests: [not_null] }
          - { name: code, data_type: "text", description: "The publisher's name for the dimension.", tests: [not_null] }
          - { name: column_name, data_type: "text", description: "Its column in raw." }
          - { name: meaning, data_type: "text", description: "What it stands for." }
          - { name: value_format, data_type: "text", description: "What its values look like." }
          - { name: notes, data_type: "text", description: "What to beware of." }
          - { name: cardinality, data_type: "integer", description: "How many values it has. Null until the source is loaded." }
          - { name: examples, data_type: "text[]", description: "A few of them." }
      - name: mart_ingest_health
        description: "The last finished run of each source that has had one."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key.", tests: [not_null, unique] }
          - { name: last_run_at, data_type: "timestamptz", description: "When the run ended." }
          - { name: last_status, data_type: "text", description: "ok or fail. `moisson status` also tells of rejects and of models that did not pass." }
      - name: mart_source_freshness
        description: "How old each raw table's newest version is, against how old it may be."
        columns:
          - { name: source_name, data_type: "text", description: "The source's key.", tests: [not_null, unique] }
          - { name: source_table, data_type: "text", description: "Its table, with the schema." }
          - { name: ingest_cadence, data_type: "text", description: "How often its publisher has news, such as annual." }
          - { name: max_age_days, data_type: "numeric", description: "It is overdue when it is older. Null if it has no limit, or has retired." }
          - { name: last_loaded_at, data_type: "timestamptz", description: "The newest version loaded: the publisher's stamp, or else the fetch's time." }
          - { name: age_days, data_type: "numeric", description: "Days since then." }
          - { name: freshness_status, data_type: "text", description: "ok, overdue, never_loaded or not_bounded." }
      - name: mart_atlas_inventory
        description: "Each view of api_v1, with its size and the runs of the sources behind it."
        columns:
          - { name: endpoint, data_type: "text", description: "The view's name.", tests: [not_null, unique] }
          - { name: row_count, data_type: "bigint", description: "Its rows. Null for a view of the ledger or one of your own." }
          - { name: is_empty, data_type: "boolean", description: "Whether it has none." }
          - { name: origin, data_type: "text", description: "The model that it shows." }
          - { name: contributing_sources, data_type: "text[]", description: "The sources whose figures it shows." }
          - { name: last_run_at, data_type: "timestamptz", description: "End of the last run of any of them." }
          - { name: last_succeeded_at, data_type: "timestamptz", description: "End of the last one that succeeded." }
          - { name: last_status, data_type: "text", description: "fail if the last run of any of them failed, or else ok. Null if none has run." }
          - { name: runs_total, data_type: "bigint", description: "Their finished runs that the ledger remembers." }
          - { name: runs_succeeded, data_type: "bigint", description: "Those that succeeded." }
  - name: moisson_api_v1
    schema: api_v1
    tables:
      - name: ref_ssb_family_type
        description: "SSB's types of family."
        columns:
          - { name: code, data_type: "text", description: "The publisher's code.", tests: [not_null, unique] }
          - { name: label_no, data_type: "text", description: "Its name in Norwegian." }
          - { name: label_en, data_type: "text", description: "Its name in English." }
      - name: ref_ssb_household_type
        description: "SSB's types of household."
        columns:
          - { name: code, data_type: "text", description: "The publisher's code.", tests: [not_null, unique] }
          - { name: label_no, data_type: "text", description: "Its name in Norwegian." }
          - { name: label_en, data_type: "text", description: "Its name in English." }
      - name: ref_ssb_nivaa
        description: "SSB's levels of education."
        columns:
          - { name: code, data_type: "text", description: "The publisher's code.", tests: [not_null, unique] }
          - { name: label_no, data_type: "text", description: "Its name in Norwegian." }
          - { name: label_en, data_type: "text", description: "Its name in English." }
      - name: ref_fhi_utdann
        description: "FHI's levels of education."
        columns:
          - { name: code, data_type: "text", description: "The publisher's code.", tests: [not_null, unique] }
          - { name: label_no, data_type: "text", description: "Its name in Norwegian." }
          - { name: label_en, data_type: "text", description: "Its name in English." }
      - name: ref_fhi_innvkat
        description: "FHI's immigrant categories."
        columns:
          - { name: code, data_type: "text", description: "The publisher's code.", tests: [not_null, unique] }
          - { name: label_no, data_type: "text", description: "Its name in Norwegian." }
          - { name: label_en, data_type: "text", description: "Its name in English." }
      - name: ref_un_sdg
        description: "The United Nations' Sustainable Development Goals."
        columns:
          - { name: code, data_type: "text", description: "The publisher's code.", tests: [not_null, unique] }
          - { name: label_no, data_type: "text", description: "Its name in Norwegian." }
          - { name: label_en, data_type: "text", description: "Its name in English." }
      - name: dim_fylke
        description: "Every fylke code, in use or retired, in its latest period."
        columns:
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number.", tests: [not_null, unique] }
          - { name: fylke_name, data_type: "text", description: "The fylke's latest name." }
          - { name: valid_from, data_type: "date", description: "First day of the period. Null if unknown." }
          - { name: valid_to, data_type: "date", description: "First day after the period. Null if it has not ended." }
          - { name: is_active, data_type: "boolean", description: "Whether it exists today.", tests: [not_null] }
          - { name: is_sentinel, data_type: "boolean", description: "True for the code that stands for an unknown fylke." }
          - { name: successor_nrs, data_type: "text[]", description: "The codes that took over when it was retired. Several after a split." }
          - { name: current_nrs, data_type: "text[]", description: "The codes in use today that descend from a retired one." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: dim_kommune
        description: "Every kommune code, in use or retired, in its latest period."
        columns:
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null, unique] }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: fylke_name, data_type: "text", description: "The fylke's latest name." }
          - { name: valid_from, data_type: "date", description: "First day of the period. Null if unknown." }
          - { name: valid_to, data_type: "date", description: "First day after the period. Null if it has not ended." }
          - { name: is_active, data_type: "boolean", description: "Whether it exists today.", tests: [not_null] }
          - { name: is_sentinel, data_type: "boolean", description: "True for the code that stands for an unknown kommune." }
          - { name: successor_nrs, data_type: "text[]", description: "The codes that took over when it was retired. Several after a split." }
          - { name: current_nrs, data_type: "text[]", description: "The codes in use today that descend from a retired one." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: ref_region_kind
        description: "The levels of region, and the form of their codes."
        columns:
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null, unique] }
          - { name: code_pattern, data_type: "text", description: "A regular expression. A code is of the first kind, in sort_order, that it matches." }
          - { name: is_kommune, data_type: "boolean", description: "Whether its figures are a whole kommune's.", tests: [not_null] }
          - { name: label_no, data_type: "text", description: "Its name in Norwegian." }
          - { name: label_en, data_type: "text", description: "Its name in English." }
          - { name: sort_order, data_type: "integer", description: "Its place in the list.", tests: [not_null] }
      - name: dim_postnummer
        description: "Every postal code, with its place and its kommune of today."
        columns:
          - { name: postnummer, data_type: "text", description: "The four-digit postal code.", tests: [not_null, unique] }
          - { name: poststed, data_type: "text", description: "Its place, in capitals." }
          - { name: category, data_type: "text", description: "G street addresses, P post boxes, B both, S a service, F several uses." }
          - { name: kommune_nr, data_type: "text", description: "Its kommune of today. Null if the listed one is not in dim_kommune, or has been split." }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: fylke_name, data_type: "text", description: "The fylke's latest name." }
          - { name: listed_kommune_nr, data_type: "text", description: "The number that Bring gives, which may be no kommune's, as on Svalbard." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: bring_postnummer
        description: "Bring's register of postal codes, with each kommune as Bring gives it."
        columns:
          - { name: postnummer, data_type: "text", description: "The four-digit postal code.", tests: [not_null, unique] }
          - { name: poststed, data_type: "text", description: "Its place, in capitals." }
          - { name: category, data_type: "text", description: "G street addresses, P post boxes, B both, S a service, F several uses." }
          - { name: kommune_nr, data_type: "text", description: "The number that Bring gives its kommune.", tests: [not_null] }
          - { name: kommune_name, data_type: "text", description: "That kommune's name, in capitals." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: kartverket_kommune
        description: "The outline of each kommune, simplified and clipped to the coast."
        columns:
          - { name: kommune_nr, data_type: "text", description: "The kommune's number in the year of the boundaries, which may since have been retired.", tests: [not_null, unique] }
          - { name: kommune_name, data_type: "text", description: "Its name in the file of boundaries." }
          - { name: geometry, data_type: "jsonb", description: "A GeoJSON Polygon or MultiPolygon, in longitude and latitude.", tests: [not_null] }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_alkohol
        description: "The share of pupils who have used alcohol in the last year, from the youth survey."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages: always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status: 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer: always engangellerflere.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: MEIS an adjusted share, SMR a ratio with the country at 100. There are no counts.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_befolkning
        description: "Population by sex and age band since 1990, on the kommune borders of 2024."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band: youngest and oldest age, as in 16_29. Bands overlap and include totals, so they must not be added up.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_befolkningsvekst
        description: "Yearly growth of the population, as a number and a rate."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band: youngest and oldest age, as in 16_29. Bands overlap and include totals, so they must not be added up.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_bor_alene
        description: "Persons aged 16 and over who live alone, by age."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: age_group, data_type: "text", description: "Age band: youngest and oldest age, as in 16_29. Bands overlap and include totals, so they must not be added up.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_depresjon
        description: "The share of pupils who have depressive symptoms, from the youth survey."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages: always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status: 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer: always Ja.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: MEIS an adjusted share, SMR a ratio with the country at 100. There are no counts.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_ensomhet
        description: "The share of pupils who are troubled by loneliness, from the youth survey."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages: always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status: 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer: always ganske_veldigmyeplaget.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: MEIS an adjusted share, SMR a ratio with the country at 100. There are no counts.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_fortrolig_venn
        description: "The share of pupils who have a friend whom they can confide in, from the youth survey."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages: always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status: 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer: always Jatrorellerheltsikker.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: MEIS an adjusted share, SMR a ratio with the country at 100. There are no counts.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_hasj
        description: "The share of pupils who have used cannabis in the last year, from the youth survey."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages: always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status: 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer: always engangellerflere.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: MEIS an adjusted share, SMR a ratio with the country at 100. There are no counts.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_innvandrere
        description: "Immigrants and their Norwegian-born children, by age and country background."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024. The smaller parts of kommuner are not asked for.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: age_group, data_type: "text", description: "Age band: youngest and oldest age, as in 16_29. Bands overlap and include totals, so they must not be added up.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: country_background, data_type: "text", description: "Country background: FHI's code for a group of countries.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
      - name: indicators__fhi_innvkat
        description: "Immigrants and Norwegian-born children of immigrants, counted apart and together."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024. The smaller parts of kommuner are not asked for.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: age_group, data_type: "text", description: "Age band: youngest and oldest age, as in 16_29. Bands overlap and include totals, so they must not be added up.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: immigration_category, data_type: "text", description: "Immigrant category: 0 all, 2, 3, or 23 for both.", tests: [not_null] }
          - { name: immigration_category_label_no, data_type: "text", description: "Immigrant category, in Norwegian. Null for a code that is new." }
          - { name: immigration_category_label_en, data_type: "text", description: "Immigrant category, in English. Null for a code that is new." }
          - { name: country_background, data_type: "text", description: "Country background: FHI's code for a group of countries.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
      - name: indicators__fhi_kpr_1aar
        description: "Users of general practitioners and emergency rooms, by group of diagnoses."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band: youngest and oldest age, as in 16_29. Bands overlap and include totals, so they must not be added up.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: diagnosis_group, data_type: "text", description: "Group of diagnoses: FHI's code for it. Groups overlap: P01_P29ogP70_P99 is the union of two others.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_livskvalitet
        description: "The share of pupils who rate their life from 8 to 10, from the youth survey."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages: always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status: 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer: always 8_10.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: MEIS an adjusted share, SMR a ratio with the country at 100. There are no counts.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_mediebruk_some
        description: "The share of pupils who use social media for over three hours a day, from the youth survey."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages: always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status: 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer: always Merenn3timer.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: MEIS an adjusted share, SMR a ratio with the country at 100. There are no counts.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_mediebruk_spill
        description: "The share of pupils who play digital games for over three hours a day, from the youth survey."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages: always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status: 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer: always Merenn3timer.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: MEIS an adjusted share, SMR a ratio with the country at 100. There are no counts.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_mediebruk_underhold
        description: "The share of pupils who stream for over three hours a day, from the youth survey."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages: always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status: 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer: always Merenn3timer.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: MEIS an adjusted share, SMR a ratio with the country at 100. There are no counts.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_mobbing
        description: "Pupils in the 7th and 10th grades who say that they are bullied."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: grade, data_type: "text", description: "School grade: 7 or 10.", tests: [not_null] }
          - { name: question_id, data_type: "text", description: "Survey question: FHI's id for it.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_neet
        description: "Young people who are in neither work, education nor training."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band: youngest and oldest age, as in 16_29. Bands overlap and include totals, so they must not be added up.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: education_level, data_type: "text", description: "Education: 0 all, 1 to 3 rising, 23 for 2 and 3 together, 4 unknown.", tests: [not_null] }
          - { name: education_level_label_no, data_type: "text", description: "Education, in Norwegian. Null for a code that is new." }
          - { name: education_level_label_en, data_type: "text", description: "Education, in English. Null for a code that is new." }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_prognose
        description: "Projected population by sex and age band."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band: youngest and oldest age, as in 16_29. Bands overlap and include totals, so they must not be added up.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: projection_year, data_type: "text", description: "Year projected to: four digits.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_selvmord
        description: "Deaths by suicide, in windows of five years."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: age_group, data_type: "text", description: "Age band: youngest and oldest age, as in 16_29. Bands overlap and include totals, so they must not be added up.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: cause, data_type: "text", description: "Cause of death: always SELVMORD.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_smertestillende
        description: "The share of pupils who take painkillers every week, from the youth survey."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: school_years, data_type: "text", description: "School years, not ages: always 1_6.", tests: [not_null] }
          - { name: socioeconomic_status, data_type: "text", description: "The family's socio-economic status: 0 for all.", tests: [not_null] }
          - { name: answer, data_type: "text", description: "Answer: always Minst_ukentlig.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: MEIS an adjusted share, SMR a ratio with the country at 100. There are no counts.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_trangbodd
        description: "Persons who live in crowded homes, by age and education."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: age_group, data_type: "text", description: "Age band: youngest and oldest age, as in 16_29. Bands overlap and include totals, so they must not be added up.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: education_level, data_type: "text", description: "Education: 0 all, 1 to 3 rising, 23 for 2 and 3 together, 4 unknown.", tests: [not_null] }
          - { name: education_level_label_no, data_type: "text", description: "Education, in Norwegian. Null for a code that is new." }
          - { name: education_level_label_en, data_type: "text", description: "Education, in English. Null for a code that is new." }
          - { name: housing_status, data_type: "text", description: "Housing: trangt (crowded) or uoppgitt (unknown).", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__fhi_vgs_gjennomforing
        description: "Pupils who finish upper secondary school, by sex and their parents' education."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Every year's figures stand under the codes of 2024.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Year or window of years: first and last year, as in 2022_2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: parents_education, data_type: "text", description: "Parents' education: 0 all, 1 to 3 rising, 23 for 2 and 3 together, 4 unknown.", tests: [not_null] }
          - { name: parents_education_label_no, data_type: "text", description: "Parents' education, in Norwegian. Null for a code that is new." }
          - { name: parents_education_label_en, data_type: "text", description: "Parents' education, in English. Null for a code that is new." }
          - { name: immigration_category, data_type: "text", description: "Immigrant category: 0 all, 2, 3, or 23 for both.", tests: [not_null] }
          - { name: immigration_category_label_no, data_type: "text", description: "Immigrant category, in Norwegian. Null for a code that is new." }
          - { name: immigration_category_label_en, data_type: "text", description: "Immigrant category, in English. Null for a code that is new." }
          - { name: contents_code, data_type: "text", description: "Measure: TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate. Only TELLER may be added up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_06083
        description: "Families by their composition and the age of their youngest child."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: family_type, data_type: "text", description: "Type of family: 001 to 009.", tests: [not_null] }
          - { name: family_type_label_no, data_type: "text", description: "Type of family, in Norwegian. Null for a code that is new." }
          - { name: family_type_label_en, data_type: "text", description: "Type of family, in English. Null for a code that is new." }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_06913
        description: "Population on 1 January, births, deaths and migration, since 1951."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_06944
        description: "Median income before and after tax, and the number of households, by type of household."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: household_type, data_type: "text", description: "Type of household: 0000 for all, else 0001 to 0004.", tests: [not_null] }
          - { name: household_type_label_no, data_type: "text", description: "Type of household, in Norwegian. Null for a code that is new." }
          - { name: household_type_label_en, data_type: "text", description: "Type of household, in English. Null for a code that is new." }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it. InntSkatt is the median after tax. Medians do not add up.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_06947
        description: "Persons of all ages in households below 50% or 60% of median income, on the EU and OECD scales."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it. Personer is everyone, not those on low incomes. The others are percentages.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_07459
        description: "Population on 1 January by sex and single year of age."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: age, data_type: "text", description: "Age in years: 000 to 104, then 105+.", tests: [not_null] }
          - { name: age_int, data_type: "integer", description: "The age. Null for the open band at the top." }
          - { name: age_min, data_type: "integer", description: "The lowest age covered." }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_08484
        description: "Offences reported to the police in the whole country, by type."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: offence_type, data_type: "text", description: "Type of offence: SSB's code for it. Groups stand beside their parts, so the types must not be added up.", tests: [not_null] }
          - { name: offence_type_label, data_type: "text", description: "Type of offence, in the publisher's words." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_08487
        description: "Offences reported to the police, by place and group, as a yearly mean over two years."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Place of the offence: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Two-year window: first and last year, as in 2023-2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: offence_type, data_type: "text", description: "Type of offence: SSB's code for it. Groups stand beside their parts, so the types must not be added up.", tests: [not_null] }
          - { name: offence_type_label, data_type: "text", description: "Type of offence, in the publisher's words." }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_08764
        description: "Persons under 18 in households below 50% or 60% of median income, on the EU and OECD scales."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it. Personer is all children, not those on low incomes. The others are percentages.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_09405
        description: "Investigated offences in the whole country, by type and by the police's decision."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: offence_type, data_type: "text", description: "Type of offence: SSB's code for it. Groups stand beside their parts, so the types must not be added up.", tests: [not_null] }
          - { name: offence_type_label, data_type: "text", description: "Type of offence, in the publisher's words." }
          - { name: police_decision, data_type: "text", description: "The police's decision: SSB's code for it.", tests: [not_null] }
          - { name: police_decision_label, data_type: "text", description: "The police's decision, in the publisher's words." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_09406
        description: "Investigated offences in the whole country, and the share of them that were cleared up."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: offence_type, data_type: "text", description: "Type of offence: SSB's code for it. Groups stand beside their parts, so the types must not be added up.", tests: [not_null] }
          - { name: offence_type_label, data_type: "text", description: "Type of offence, in the publisher's words." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_09429
        description: "Persons aged 16 and over by their highest completed education and sex."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: education_level, data_type: "text", description: "Highest education: 00 for all, else codes such as 02a.", tests: [not_null] }
          - { name: education_level_label_no, data_type: "text", description: "Highest education, in Norwegian. Null for a code that is new." }
          - { name: education_level_label_en, data_type: "text", description: "Highest education, in English. Null for a code that is new." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_10501
        description: "How many people bear each first name."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: first_name, data_type: "text", description: "First name: 1 for a woman or 2 for a man, then the name.", tests: [not_null] }
          - { name: first_name_label, data_type: "text", description: "First name, in the publisher's words." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_10826
        description: "Population on 1 January by sex and single year of age, in the districts of Oslo, Bergen, Stavanger and Trondheim."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: six digits, with an a after those of Oslo today. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: age, data_type: "text", description: "Age in years: 000 to 104, then 105+.", tests: [not_null] }
          - { name: age_int, data_type: "integer", description: "The age. Null for the open band at the top." }
          - { name: age_min, data_type: "integer", description: "The lowest age covered." }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_12063
        description: "KOSTRA's figures on youth clubs and support for voluntary associations."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Also has groups of kommuner, such as EKG12.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_12131
        description: "KOSTRA's figures on the monthly rates of social assistance."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Also has groups of kommuner, such as EKG12.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_12132
        description: "KOSTRA's figures on how kommuner count other income when they set social assistance."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Also has groups of kommuner, such as EKG12.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_12292
        description: "KOSTRA's figures on home care and institutions."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Also has groups of kommuner, such as EKG12.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_12451
        description: "Sick leave that a doctor has certified, by sex and quarter."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Quarter: as in 2025K1.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: sex, data_type: "text", description: "male, female or all. A code that is none of them stands as it is.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_12891
        description: "How many people bear each surname."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: surname, data_type: "text", description: "Surname: SSB's code for it.", tests: [not_null] }
          - { name: surname_label, data_type: "text", description: "Surname, in the publisher's words." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_12944
        description: "Persons whose household income stayed below 60% of the median over three years, by age."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Each year's figures stand under that year's codes.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: period, data_type: "text", description: "Three-year window: first and last year, as in 2022-2024.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: period_start_year, data_type: "integer", description: "First year of the window.", tests: [not_null] }
          - { name: period_end_year, data_type: "integer", description: "Last year of the window.", tests: [not_null] }
          - { name: window_years, data_type: "integer", description: "Length of the window, in years." }
          - { name: age_group, data_type: "text", description: "Age band: 999A for all, else as in 00-17.", tests: [not_null] }
          - { name: age_group_min, data_type: "integer", description: "Youngest age of the band. Null if its code gives none." }
          - { name: age_group_max, data_type: "integer", description: "Oldest age of the band. Null if its code gives none." }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicators__ssb_13995
        description: "KOSTRA's figures on who receives social assistance, and for how long."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "Region: 0 for the country, two digits for a fylke, four for a kommune, six for a bydel. Also has groups of kommuner, such as EKG12.", tests: [not_null] }
          - { name: region_kind, data_type: "text", description: "The region's level: nasjon, unspecified_national, svalbard, jan_mayen, continental_shelf, fylke, unspecified_within_fylke, kommune, city_total, unspecified_within_kommune, bydel, sub_area, kommune_group, unknown.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: bydel_code, data_type: "text", description: "The city district's six digits, the same at SSB and FHI. Null for a former holder of them." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "Measure: SSB's code for it.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: indicator_summary
        description: "Each source's measures, with their spread among kommuner in the latest year that has figures."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "The measure.", tests: [not_null] }
          - { name: contents_label, data_type: "text", description: "The publisher's name for the measure." }
          - { name: first_year, data_type: "integer", description: "The first year with a figure." }
          - { name: latest_year, data_type: "integer", description: "The latest year with a figure. Null if there is none." }
          - { name: kommuner_with_value, data_type: "integer", description: "How many kommuner have a figure in that year.", tests: [not_null] }
          - { name: min_value, data_type: "numeric", description: "The lowest of them." }
          - { name: max_value, data_type: "numeric", description: "The highest of them." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
          - { name: kommuner_with_null, data_type: "integer", description: "How many kommuner of today have a mark in its place that year.", tests: [not_null] }
          - { name: source_title, data_type: "text", description: "The source's name.", tests: [not_null] }
          - { name: publisher, data_type: "text", description: "Who to credit.", tests: [not_null] }
          - { name: eu_theme, data_type: "text", description: "The source's theme in the European Union's list, such as SOCI." }
          - { name: tags, data_type: "text[]", description: "The source's tags, each as namespace:value." }
          - { name: latest_window_years, data_type: "integer", description: "How many years the latest figures cover, from latest_year on." }
      - name: indicator_latest_values
        description: "Each measure's figure for the kommuner of today, in the latest year in which the measure has figures."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "The measure.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null] }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: fylke_name, data_type: "text", description: "The fylke's latest name." }
          - { name: value, data_type: "numeric", description: "The figure. Null where a mark stands in its place." }
          - { name: status, data_type: "text", description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
      - name: indicator_missing_kommuner
        description: "The kommuner of today that have no figure in a measure's latest year: hidden, missing or not listed."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: contents_code, data_type: "text", description: "The measure.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null] }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
      - name: kommune_befolkning_alder
        description: "The population of each kommune of today by age, for the years in which it has had its number."
        columns:
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null] }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: fylke_nr, data_type: "text", description: "The fylke's two-digit number." }
          - { name: fylke_name, data_type: "text", description: "The fylke's latest name." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: alder_0_5, data_type: "integer", description: "Persons aged 0 to 5. Null if an age is missing." }
          - { name: alder_6_15, data_type: "integer", description: "Persons aged 6 to 15. Null if an age is missing." }
          - { name: alder_16_17, data_type: "integer", description: "Persons aged 16 to 17. Null if an age is missing." }
          - { name: alder_18_66, data_type: "integer", description: "Persons aged 18 to 66. Null if an age is missing." }
          - { name: alder_67_79, data_type: "integer", description: "Persons aged 67 to 79. Null if an age is missing." }
          - { name: alder_80_plus, data_type: "integer", description: "Persons aged 80 or more. Null if an age is missing." }
          - { name: befolkning_total, data_type: "integer", description: "Persons aged 0 or more. Null if an age is missing." }
          - { name: alder_0_17, data_type: "integer", description: "Persons aged 0 to 17. Null if an age is missing." }
          - { name: alder_67_plus, data_type: "integer", description: "Persons aged 67 or more. Null if an age is missing." }
      - name: unknown_region_codes
        description: "The region codes of no known level. Their figures are in the indicator models, and in no kommune's."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: region_code, data_type: "text", description: "The publisher's code for the region.", tests: [not_null] }
          - { name: row_count, data_type: "bigint", description: "How many rows have it.", tests: [not_null] }
      - name: supply__redcross_chapters
        description: "The Red Cross's branches, in the shared vocabulary."
        columns:
          - { name: chapter_id, data_type: "text", description: "The chapter: its NGO's short name, then its own id.", tests: [not_null, unique] }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: name, data_type: "text", description: "Its name.", tests: [not_null] }
          - { name: chapter_level, data_type: "text", description: "national, regional or local.", tests: [not_null] }
          - { name: parent_chapter_id, data_type: "text", description: "The chapter above it, which need not be listed." }
          - { name: chapter_orgnr, data_type: "text", description: "Its own organisation number, if known." }
          - { name: chapter_subtype, data_type: "text", description: "The NGO's own word for its kind." }
          - { name: place_name, data_type: "text", description: "The place that it names, from which its kommune is found." }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: kommune_nrs, data_type: "text[]", description: "Every kommune that it covers. Empty if neither its place nor its postal code leads to one.", tests: [not_null] }
          - { name: website, data_type: "text", description: "Its page." }
          - { name: is_active, data_type: "boolean", description: "Whether it exists today.", tests: [not_null] }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: brreg_underenhet
        description: "Every place of business in the register of legal entities, with the unit that runs it."
        columns:
          - { name: orgnr, data_type: "text", description: "Organisation number.", tests: [not_null, unique] }
          - { name: name, data_type: "text", description: "Registered name." }
          - { name: overordnet_enhet, data_type: "text", description: "Organisation number of the unit above it, if there is one." }
          - { name: legal_form, data_type: "text", description: "Code of its legal form, such as AS, FLI or BEDR." }
          - { name: industry_code, data_type: "text", description: "Code of its main industry, such as 94.991." }
          - { name: industry, data_type: "text", description: "That industry's name." }
          - { name: employees, data_type: "integer", description: "Its employees. Null where the register gives no number." }
          - { name: kommune_nr, data_type: "text", description: "Kommune of its business address or location, if it has one." }
          - { name: postal_code, data_type: "text", description: "Postal code of that address." }
          - { name: postal_place, data_type: "text", description: "Postal place of that address." }
          - { name: country_code, data_type: "text", description: "Country of that address, such as NO." }
          - { name: website, data_type: "text", description: "Its site, as registered." }
          - { name: registered_on, data_type: "date", description: "Day of its registration." }
          - { name: started_on, data_type: "date", description: "Day on which it opened." }
          - { name: closed_on, data_type: "date", description: "Day on which it closed." }
          - { name: is_active, data_type: "boolean", description: "Whether it has not closed.", tests: [not_null] }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: dim_chapter
        description: "Every NGO's chapters, those that match no kommune included."
        columns:
          - { name: chapter_id, data_type: "text", description: "The chapter: its NGO's short name, then its own id.", tests: [not_null, unique] }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: name, data_type: "text", description: "Its name.", tests: [not_null] }
          - { name: chapter_level, data_type: "text", description: "national, regional or local.", tests: [not_null] }
          - { name: parent_chapter_id, data_type: "text", description: "The chapter above it, which need not be listed." }
          - { name: chapter_orgnr, data_type: "text", description: "Its own organisation number, if known." }
          - { name: chapter_subtype, data_type: "text", description: "The NGO's own word for its kind." }
          - { name: place_name, data_type: "text", description: "The place that it names, from which its kommune is found." }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: kommune_nrs, data_type: "text[]", description: "Every kommune that it covers. Empty if neither its place nor its postal code leads to one.", tests: [not_null] }
          - { name: website, data_type: "text", description: "Its page." }
          - { name: is_active, data_type: "boolean", description: "Whether it exists today.", tests: [not_null] }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: brreg_enhet
        description: "Every unit in the register of legal entities, with its category if it is a voluntary organisation."
        columns:
          - { name: orgnr, data_type: "text", description: "Organisation number.", tests: [not_null, unique] }
          - { name: name, data_type: "text", description: "Registered name." }
          - { name: overordnet_enhet, data_type: "text", description: "Organisation number of the unit above it, if there is one." }
          - { name: legal_form, data_type: "text", description: "Code of its legal form, such as AS, FLI or BEDR." }
          - { name: industry_code, data_type: "text", description: "Code of its main industry, such as 94.991." }
          - { name: industry, data_type: "text", description: "That industry's name." }
          - { name: employees, data_type: "integer", description: "Its employees. Null where the register gives no number." }
          - { name: kommune_nr, data_type: "text", description: "Kommune of its business address or location, if it has one." }
          - { name: postal_code, data_type: "text", description: "Postal code of that address." }
          - { name: postal_place, data_type: "text", description: "Postal place of that address." }
          - { name: country_code, data_type: "text", description: "Country of that address, such as NO." }
          - { name: website, data_type: "text", description: "Its site, as registered." }
          - { name: registered_on, data_type: "date", description: "Day of its registration." }
          - { name: founded_on, data_type: "date", description: "Day of its founding." }
          - { name: sector_code, data_type: "text", description: "Code of its institutional sector, such as 7000 for non-profits." }
          - { name: is_bankrupt, data_type: "boolean", description: "Whether it is bankrupt." }
          - { name: is_winding_up, data_type: "boolean", description: "Whether it is being wound up." }
          - { name: is_forced_to_dissolve, data_type: "boolean", description: "Whether it is being wound up or dissolved by order." }
          - { name: is_active, data_type: "boolean", description: "Whether it is neither bankrupt nor being wound up or dissolved.", tests: [not_null] }
          - { name: is_voluntary, data_type: "boolean", description: "Whether it is in the register of voluntary organisations." }
          - { name: icnpo_nummer, data_type: "text", description: "Number of its main category of voluntary activity, once brreg-frivillige is loaded." }
          - { name: icnpo_kategori, data_type: "text", description: "The register's identifier for that category." }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: unattributed_totals
        description: "The part of a count that has no kommune, and so is missing from a sum over kommuner."
        columns:
          - { name: relation, data_type: "text", description: "The table or view by kommune that lacks it.", tests: [not_null] }
          - { name: measure, data_type: "text", description: "What is counted.", tests: [not_null] }
          - { name: reason, data_type: "text", description: "A region_kind that is no kommune, former_holder_of_number, no_kommune_matched, no_kommune or not_a_kommune_of_today.", tests: [not_null] }
          - { name: source_id, data_type: "text", description: "The source's key, such as ssb-08764.", tests: [not_null] }
          - { name: year, data_type: "integer", description: "The figure's year. For a register, this year.", tests: [not_null] }
          - { name: unattributed_value, data_type: "numeric", description: "The part that has no kommune.", tests: [not_null] }
          - { name: total_value, data_type: "numeric", description: "The whole. For a table of figures, the publisher's figure for the country." }
          - { name: unattributed_share_pct, data_type: "numeric", description: "The part as a percentage of the whole." }
      - name: supply__redcross_activities
        description: "The activities of each chapter in supply__redcross_chapters."
        columns:
          - { name: chapter_id, data_type: "text", description: "The chapter.", tests: [not_null] }
          - { name: activity_id, data_type: "text", description: "The NGO's short name, then the activity's.", tests: [not_null] }
          - { name: activity_name, data_type: "text", description: "The NGO's name for it.", tests: [not_null] }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: dim_activity
        description: "Each NGO's activities."
        columns:
          - { name: activity_id, data_type: "text", description: "The NGO's short name, then the activity's.", tests: [not_null, unique] }
          - { name: name, data_type: "text", description: "The NGO's name for it.", tests: [not_null] }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
      - name: fact_chapter_activities
        description: "Which chapter offers which activity."
        columns:
          - { name: chapter_id, data_type: "text", description: "The chapter: its NGO's short name, then its own id.", tests: [not_null] }
          - { name: activity_id, data_type: "text", description: "The activity.", tests: [not_null] }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: is_active, data_type: "boolean", description: "Whether it exists today.", tests: [not_null] }
          - { name: updated_at, data_type: "timestamptz", description: "When the row last changed in raw.", tests: [not_null] }
      - name: ref_activity_family
        description: "The families into which kinds of service are grouped. Model-labelled."
        columns:
          - { name: code, data_type: "text", description: "The family.", tests: [not_null, unique] }
          - { name: label_no, data_type: "text", description: "Its name in Norwegian.", tests: [not_null] }
          - { name: label_en, data_type: "text", description: "Its name in English.", tests: [not_null] }
          - { name: description, data_type: "text", description: "What belongs to it.", tests: [not_null] }
          - { name: sort_order, data_type: "integer", description: "Its place in a list.", tests: [not_null] }
      - name: ref_atlas_service_category
        description: "The kinds of service by which different NGOs' activities can be compared. Model-labelled."
        columns:
          - { name: code, data_type: "text", description: "The kind of service.", tests: [not_null, unique] }
          - { name: family_code, data_type: "text", description: "Its family.", tests: [not_null] }
          - { name: label_no, data_type: "text", description: "Its name in Norwegian.", tests: [not_null] }
          - { name: label_en, data_type: "text", description: "Its name in English.", tests: [not_null] }
          - { name: description, data_type: "text", description: "What belongs to it.", tests: [not_null] }
          - { name: sort_order, data_type: "integer", description: "Its place in a list.", tests: [not_null] }
      - name: ngo_index
        description: "The NGOs that are followed, whether or not their chapters are loaded."
        columns:
          - { name: orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null, unique] }
          - { name: slug, data_type: "text", description: "The NGO's short name.", tests: [not_null] }
          - { name: name, data_type: "text", description: "Its name.", tests: [not_null] }
          - { name: brand_name, data_type: "text", description: "What it is commonly called. Model-labelled.", tests: [not_null] }
          - { name: website_url, data_type: "text", description: "Its site." }
          - { name: chapter_count, data_type: "integer", description: "Its active chapters, of every level.", tests: [not_null] }
          - { name: has_supply, data_type: "boolean", description: "Whether any chapter of it is loaded.", tests: [not_null] }
          - { name: primary_focus, data_type: "text", description: "health, humanitarian, social or youth. Model-labelled." }
          - { name: tier, data_type: "text", description: "A if the NGO itself lists its chapters and their activities, or B if only the register shows them.", tests: [not_null] }
          - { name: chapter_data_shape, data_type: "text", description: "Where its chapters are found: own_api, own_site, register_names or sub_units.", tests: [not_null] }
          - { name: has_chapters, data_type: "boolean", description: "Whether it has local units, loaded or not. Only such NGOs are followed today." }
          - { name: icnpo_code_1, data_type: "text", description: "The category of activity (ICNPO) that it ranks first. Null until brreg-frivillige is loaded." }
          - { name: icnpo_code_2, data_type: "text", description: "Its second category, if it has one." }
          - { name: icnpo_code_3, data_type: "text", description: "Its third." }
      - name: ngo_overview
        description: "Each NGO's loaded chapters, activities and kommuner, counted."
        columns:
          - { name: orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null, unique] }
          - { name: chapter_count, data_type: "integer", description: "Its active chapters: the sum of the three levels.", tests: [not_null] }
          - { name: national_count, data_type: "integer", description: "The national ones.", tests: [not_null] }
          - { name: regional_count, data_type: "integer", description: "The regional ones.", tests: [not_null] }
          - { name: local_count, data_type: "integer", description: "The local ones.", tests: [not_null] }
          - { name: activity_count, data_type: "integer", description: "The activities that an active chapter offers.", tests: [not_null] }
          - { name: kommune_count, data_type: "integer", description: "The kommuner with an active chapter, of any level.", tests: [not_null] }
          - { name: unplaced_count, data_type: "integer", description: "Its active local chapters whose kommune is not known.", tests: [not_null] }
          - { name: inactive_count, data_type: "integer", description: "Its chapters that are not active, which no other column counts.", tests: [not_null] }
      - name: chapter_kommune_coverage
        description: "The kommuner that each regional chapter serves: those of its active local chapters."
        columns:
          - { name: chapter_id, data_type: "text", description: "The chapter: its NGO's short name, then its own id.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null] }
          - { name: source, data_type: "text", description: "inferred from its local chapters, or declared by the NGO. No shipped source declares any.", tests: [not_null] }
      - name: supply__redcross_chapter_kommune_coverage
        description: "The kommuner that each district of the Red Cross serves."
        columns:
          - { name: chapter_id, data_type: "text", description: "The chapter: its NGO's short name, then its own id.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null] }
          - { name: source, data_type: "text", description: "inferred from its local chapters, or declared by the NGO. No shipped source declares any.", tests: [not_null] }
      - name: distrikt_summary
        description: "Each regional chapter, with the number of its chapters and of the kommuner that they are in."
        columns:
          - { name: chapter_id, data_type: "text", description: "The chapter: its NGO's short name, then its own id.", tests: [not_null, unique] }
          - { name: name, data_type: "text", description: "Its name.", tests: [not_null] }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: child_count, data_type: "integer", description: "The active chapters directly under it. 0 if its source names no parents.", tests: [not_null] }
          - { name: kommune_coverage_count, data_type: "integer", description: "The kommuner of its active local chapters.", tests: [not_null] }
          - { name: is_active, data_type: "boolean", description: "Whether it exists today.", tests: [not_null] }
      - name: activity_catalog
        description: "Each NGO's activities, with their model-labelled kind of service and how many chapters offer them."
        columns:
          - { name: activity_id, data_type: "text", description: "The NGO's short name, then the activity's.", tests: [not_null, unique] }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: canonical_name, data_type: "text", description: "The NGO's name for it.", tests: [not_null] }
          - { name: service_category_code, data_type: "text", description: "Its kind of service. Null if it has been given none." }
          - { name: service_category_label_no, data_type: "text", description: "That kind's name in Norwegian." }
          - { name: is_active, data_type: "boolean", description: "Whether an active chapter offers it.", tests: [not_null] }
          - { name: chapter_count, data_type: "integer", description: "The active chapters that offer it.", tests: [not_null] }
          - { name: service_category_label_en, data_type: "text", description: "Its kind's name in English." }
          - { name: ngo_slug, data_type: "text", description: "The NGO's short name.", tests: [not_null] }
      - name: coverage_gap_barnefattigdom
        description: "Children in low-income households in each kommune of today, in the latest year of SSB's table 08764."
        columns:
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null, unique] }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: fylke_name, data_type: "text", description: "The fylke's latest name." }
          - { name: year, data_type: "integer", description: "The year, or the first year of a window.", tests: [not_null] }
          - { name: value_pct, data_type: "numeric", description: "Percentage of children in households below 60% of the median income, on the EU scale." }
          - { name: personer, data_type: "numeric", description: "All persons under 18." }
          - { name: barn_i_lavinntekt, data_type: "integer", description: "Estimated number of children in such households: personer × value_pct / 100, rounded." }
      - name: kommune_local_chapters
        description: "Each kommune's active local chapters, with their NGO and activities."
        columns:
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null] }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: chapter_id, data_type: "text", description: "The chapter: its NGO's short name, then its own id.", tests: [not_null] }
          - { name: chapter_name, data_type: "text", description: "The chapter's name.", tests: [not_null] }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: ngo_name, data_type: "text", description: "The NGO's name.", tests: [not_null] }
          - { name: website, data_type: "text", description: "The chapter's page." }
          - { name: activities, data_type: "text[]", description: "Its activities, by the NGO's names for them.", tests: [not_null] }
          - { name: service_categories, data_type: "text[]", description: "The kinds of service of those activities that have one. Model-labelled.", tests: [not_null] }
          - { name: ngo_slug, data_type: "text", description: "The NGO's short name.", tests: [not_null] }
      - name: ref_brreg_icnpo
        description: "The categories of voluntary activity (ICNPO) that at least one organisation has."
        columns:
          - { name: icnpo_nummer, data_type: "text", description: "The category's number.", tests: [not_null, unique] }
          - { name: icnpo_kategori, data_type: "text", description: "The register's identifier for that category." }
          - { name: label_no, data_type: "text", description: "Its name in Norwegian, if the register gives one." }
      - name: kommune_ngo_summary
        description: "Active voluntary organisations by kommune of today and main category. Some have no kommune."
        columns:
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null] }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: icnpo_nummer, data_type: "text", description: "Number of their main category, or unknown if brreg-frivillige gives none.", tests: [not_null] }
          - { name: icnpo_kategori, data_type: "text", description: "The register's identifier for that category." }
          - { name: active_count, data_type: "integer", description: "Active voluntary organisations whose business address is there.", tests: [not_null] }
      - name: kommune_ngo_totals
        description: "Active voluntary organisations in each kommune of today. Those with no kommune are not counted."
        columns:
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number.", tests: [not_null, unique] }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: active_count, data_type: "integer", description: "Active voluntary organisations whose business address is there.", tests: [not_null] }
      - name: ngo_chapter_registry_match
        description: "The registered units that were taken for an NGO's by their names, and what in the name showed it."
        columns:
          - { name: chapter_orgnr, data_type: "text", description: "The unit's organisation number.", tests: [not_null, unique] }
          - { name: chapter_id, data_type: "text", description: "Its row in dim_chapter. Null if its NGO lists its own chapters, and gives none this number." }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: name, data_type: "text", description: "Its registered name.", tests: [not_null] }
          - { name: chapter_level, data_type: "text", description: "national for the NGO itself, regional if its name says fylke, distrikt or region, or local.", tests: [not_null] }
          - { name: is_active, data_type: "boolean", description: "Whether it exists today.", tests: [not_null] }
          - { name: confidence, data_type: "text", description: "high for own_number and name_prefix, or else medium. It is a rule, and no measured rate.", tests: [not_null] }
          - { name: match_method, data_type: "text", description: "The first that holds: own_number, name_prefix, name_suffix or name_word.", tests: [not_null] }
          - { name: registration, data_type: "text", description: "How it is registered: legal_entity.", tests: [not_null] }
          - { name: parent_chapter_id, data_type: "text", description: "The chapter above it, if its NGO says. The register does not." }
      - name: ngo_chapter_subunits
        description: "The sub-units of the followed NGOs: their local units, and also their offices, shops and homes."
        columns:
          - { name: chapter_orgnr, data_type: "text", description: "The sub-unit's organisation number.", tests: [not_null, unique] }
          - { name: chapter_id, data_type: "text", description: "Its NGO's short name, then that number.", tests: [not_null] }
          - { name: ngo_orgnr, data_type: "text", description: "The NGO's organisation number.", tests: [not_null] }
          - { name: name, data_type: "text", description: "Its name.", tests: [not_null] }
          - { name: chapter_level, data_type: "text", description: "regional if its name says fylke, distrikt, region or divisjon, and otherwise local.", tests: [not_null] }
          - { name: is_active, data_type: "boolean", description: "Whether it exists today.", tests: [not_null] }
          - { name: registration, data_type: "text", description: "How it is registered: sub_unit, as it is no legal entity of its own.", tests: [not_null] }
          - { name: parent_chapter_id, data_type: "text", description: "The NGO's own row in dim_chapter, if it has one." }
          - { name: kommune_nr, data_type: "text", description: "The kommune's four-digit number." }
          - { name: kommune_name, data_type: "text", description: "The kommune's latest name." }
          - { name: industry_code, data_type: "text", description: "Code of its main industry, such as 94.991." }
          - { name: employees, data_type: "integer", description: "Its employees. Null where the register gives no number." }
      - name: meta_sources
        description: "Every source, legal ones included: its facts, its runs and what is built from it."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key.", tests: [not_null, unique] }
          - { name: name, data_type: "text", description: "Its name." }
          - { name: description, data_type: "text", description: "What it holds." }
          - { name: jurisdiction, data_type: "text", description: "The country or legal system that it covers." }
          - { name: publisher, data_type: "text", description: "Who to credit." }
          - { name: publisher_url, data_type: "text", description: "The publisher's site." }
          - { name: license, data_type: "text", description: "Terms of reuse." }
          - { name: license_url, data_type: "text", description: "Text of those terms." }
          - { name: upstream_table, data_type: "text", description: "The publisher's id for the table." }
          - { name: raw_table, data_type: "text", description: "Where its rows land. Null for a source of legal documents." }
          - { name: schedule, data_type: "text", description: "Its usual cron schedule, in UTC." }
          - { name: tags, data_type: "text[]", description: "Its tags, each as namespace:value." }
          - { name: questions, data_type: "text[]", description: "The questions that it answers." }
          - { name: freshness_days, data_type: "numeric", description: "It is stale when its publisher has offered nothing for longer." }
          - { name: retires_on, data_type: "date", description: "The day from which it is no longer refreshed." }
          - { name: last_success_at, data_type: "timestamptz", description: "End of the last refresh that succeeded. Null if none has." }
          - { name: upstream_updated_at, data_type: "timestamptz", description: "Version of the newest unit loaded." }
          - { name: run_count, data_type: "bigint", description: "Finished runs that the ledger remembers." }
          - { name: row_count, data_type: "bigint", description: "Rows or documents stored." }
          - { name: downstream_models, data_type: "text[]", description: "The models that are built from it." }
      - name: meta_endpoints
        description: "Every open table and view of api_v1, marts and raw, with the tags that it inherits from its sources."
        columns:
          - { name: endpoint, data_type: "text", description: "Its schema and name.", tests: [not_null, unique] }
          - { name: schema_name, data_type: "text", description: "api_v1, marts or raw." }
          - { name: table_name, data_type: "text", description: "Its name." }
          - { name: description, data_type: "text", description: "What it holds." }
          - { name: layer, data_type: "text", description: "raw, dim, fact, mart, api-v1, or the layer that its model names." }
          - { name: tags, data_type: "text[]", description: "Its tags, each as namespace:value." }
          - { name: source_ids, data_type: "text[]", description: "The sources that lie upstream of it." }
          - { name: inputs, data_type: "text[]", description: "The tables that it is built from." }
          - { name: row_count, data_type: "bigint", description: "Its rows. Null for a view of the ledger or a table of your own." }
          - { name: rows_left_out, data_type: "jsonb", description: "For each input, the rows that it lacks, by named rule." }
          - { name: built_at, data_type: "timestamptz", description: "When it last passed its tests." }
          - { name: deprecated_on, data_type: "date", description: "The day on which its withdrawal was announced." }
          - { name: sunset_on, data_type: "date", description: "The day from which it may be gone." }
      - name: meta_dimensions
        description: "The dimensions of each table of figures: what they mean, and what they hold."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key.", tests: [not_null] }
          - { name: code, data_type: "text", description: "The publisher's name for the dimension.", tests: [not_null] }
          - { name: column_name, data_type: "text", description: "Its column in raw." }
          - { name: meaning, data_type: "text", description: "What it stands for." }
          - { name: value_format, data_type: "text", description: "What its values look like." }
          - { name: notes, data_type: "text", description: "What to beware of." }
          - { name: cardinality, data_type: "integer", description: "How many values it has. Null until the source is loaded." }
          - { name: examples, data_type: "text[]", description: "A few of them." }
      - name: ingest_health
        description: "The last finished run of each source that has had one."
        columns:
          - { name: source_id, data_type: "text", description: "The source's key.", tests: [not_null, unique] }
          - { name: last_run_at, data_type: "timestamptz", description: "When the run ended." }
          - { name: last_status, data_type: "text", description: "ok or fail. `moisson status` also tells of rejects and of models that did not pass." }
      - name: source_freshness
        description: "How old each raw table's newest version is, against how old it may be."
        columns:
          - { name: source_name, data_type: "text", description: "The source's key.", tests: [not_null, unique] }
          - { name: source_table, data_type: "text", description: "Its table, with the schema." }
          - { name: ingest_cadence, data_type: "text", description: "How often its publisher has news, such as annual." }
          - { name: max_age_days, data_type: "numeric", description: "It is overdue when it is older. Null if it has no limit, or has retired." }
          - { name: last_loaded_at, data_type: "timestamptz", description: "The newest version loaded: the publisher's stamp, or else the fetch's time." }
          - { name: age_days, data_type: "numeric", description: "Days since then." }
          - { name: freshness_status, data_type: "text", description: "ok, overdue, never_loaded or not_bounded." }
      - name: atlas_inventory
        description: "Each view of api_v1, with its size and the runs of the sources behind it."
        columns:
          - { name: endpoint, data_type: "text", description: "The view's name.", tests: [not_null, unique] }
          - { name: row_count, data_type: "bigint", description: "Its rows. Null for a view of the ledger or one of your own." }
          - { name: is_empty, data_type: "boolean", description: "Whether it has none." }
          - { name: origin, data_type: "text", description: "The model that it shows." }
          - { name: contributing_sources, data_type: "text[]", description: "The sources whose figures it shows." }
          - { name: last_run_at, data_type: "timestamptz", description: "End of the last run of any of them." }
          - { name: last_succeeded_at, data_type: "timestamptz", description: "End of the last one that succeeded." }
          - { name: last_status, data_type: "text", description: "fail if the last run of any of them failed, or else ok. Null if none has run." }
          - { name: runs_total, data_type: "bigint", description: "Their finished runs that the ledger remembers." }
          - { name: runs_succeeded, data_type: "bigint", description: "Those that succeeded." }
