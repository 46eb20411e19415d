-- Grants on the new views what retire_views.sql has noted of the old ones.
DO $$
DECLARE
  granted record;
BEGIN
  FOR granted IN SELECT * FROM view_grant LOOP
    EXECUTE format('GRANT %s %s ON %s TO %s %s', granted.privilege_type, granted.columns, granted.name,
      CASE granted.grantee WHEN 0 THEN 'PUBLIC' ELSE granted.grantee::regrole::text END,
      CASE WHEN granted.is_grantable THEN 'WITH GRANT OPTION' END);
  END LOOP;
END $$;
