-- Times are Unix milliseconds. Ids are random or come from the content, so the records of two laptops can be merged.

CREATE TABLE patients (
    id            TEXT NOT NULL PRIMARY KEY,
    name          TEXT NOT NULL,
    born          TEXT,                -- 2015-03-02, or 2015 where only the age is known
    sex           INTEGER NOT NULL,    -- 0 not given, 1 female, 2 male, 3 other
    record_number TEXT NOT NULL,
    place         TEXT NOT NULL,
    contact       TEXT NOT NULL,
    search_key    TEXT NOT NULL,
    active_at     INTEGER NOT NULL
) STRICT;

-- A search walks this index alone, latest first, and stops at a page's worth.
CREATE INDEX patients_by_activity ON patients (active_at DESC, search_key);

CREATE TABLE results (
    id            TEXT NOT NULL PRIMARY KEY,
    patient_id    TEXT REFERENCES patients ON DELETE CASCADE,  -- null until a field result is assigned
    at            INTEGER NOT NULL,
    time_is_known INTEGER NOT NULL,    -- 0: `at` is when it was collected
    vest_id       TEXT,                -- null for a file
    vest_number   INTEGER,
    version       TEXT NOT NULL,       -- of the firmware, or of the program that screened the file
    table_id      TEXT NOT NULL,
    verdict       INTEGER NOT NULL,    -- 0 unsure, 1 normal, 2 abnormal
    findings      TEXT NOT NULL        -- JSON
) STRICT;

CREATE INDEX results_by_patient ON results (patient_id, at);

CREATE TABLE recordings (
    result_id TEXT NOT NULL PRIMARY KEY REFERENCES results ON DELETE CASCADE,
    wav       BLOB NOT NULL
) STRICT;

CREATE TABLE screening_tables (
    id    TEXT NOT NULL PRIMARY KEY,
    bytes BLOB NOT NULL
) STRICT;

CREATE TABLE notes (
    id        TEXT NOT NULL PRIMARY KEY,
    result_id TEXT NOT NULL REFERENCES results ON DELETE CASCADE,
    at        INTEGER NOT NULL,
    author    TEXT NOT NULL,
    label     INTEGER,                 -- 0 normal, 1 abnormal, 2 unsure
    text      TEXT NOT NULL
) STRICT;

CREATE INDEX notes_by_result ON notes (result_id, at);

CREATE TABLE referrals (
    result_id TEXT NOT NULL PRIMARY KEY REFERENCES results ON DELETE CASCADE,
    cause     INTEGER NOT NULL,        -- 0 abnormal, 1 unsure three times, 2 a clinician's decision
    opened_at INTEGER NOT NULL,
    closed_at INTEGER,
    outcome   TEXT NOT NULL DEFAULT ''
) STRICT;

CREATE INDEX open_referrals ON referrals (opened_at, result_id) WHERE closed_at IS NULL;

CREATE TABLE settings (
    name  TEXT NOT NULL PRIMARY KEY,
    value TEXT NOT NULL
) STRICT;
