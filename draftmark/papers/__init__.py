"""Reports, the stability booklet and the surveys' forms, as text, spreadsheets and PDF."""
