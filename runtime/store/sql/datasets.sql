-- The data of models other than IFC. Each dataset has its tables in a schema of its own.
CREATE TABLE tenon.dataset (
  dataset_id integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY,
  name text NOT NULL UNIQUE,
  table_schema name NOT NULL UNIQUE,
  tables text[] NOT NULL,
  model_name text NOT NULL,
  model text NOT NULL,
  header text NOT NULL,
  srid integer
);
COMMENT ON COLUMN tenon.dataset.tables IS 'The tables that the import has made. Only those go when the dataset is removed.';
COMMENT ON COLUMN tenon.dataset.model IS 'The model as XMI, by which the dataset is exported.';
COMMENT ON COLUMN tenon.dataset.header IS 'What the tables do not show of the document as a whole.';

CREATE TABLE tenon.dataset_rest (
  dataset_id integer NOT NULL REFERENCES tenon.dataset ON DELETE CASCADE,
  table_name text NOT NULL,
  fid bigint NOT NULL,
  gml_id text NOT NULL,
  rest text NOT NULL,
  PRIMARY KEY (dataset_id, fid)
);
COMMENT ON TABLE tenon.dataset_rest IS 'What the tables do not show of each instance, such as the ids of its geometries.';
