-- Written by deft 0.1.0. Never edit it: it stands for what users have stored.
PRAGMA application_id = 1684366964; PRAGMA user_version = 1;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE experiment (seed INTEGER NOT NULL, target REAL);
INSERT INTO experiment VALUES(1,1.0000000000000000209e-08);
CREATE TABLE budgets (dimension INTEGER PRIMARY KEY, evaluations INTEGER NOT NULL);
INSERT INTO budgets VALUES(4,300);
CREATE TABLE algorithms (
  name TEXT NOT NULL COLLATE NOCASE, dimension INTEGER NOT NULL, configuration TEXT NOT NULL,
  PRIMARY KEY (name, dimension));
INSERT INTO algorithms VALUES('tuned',4,'{"population":21,"initialisation":{"type":"uniform"},"strategy":{"type":"de","mutation":{"type":"rand/1","donors":"distinct","archive":0.0,"archive_keeps":"parent","archive_from":"all","archive_full":"overwrite"},"crossover":{"type":"binomial"},"adaptation":{"type":"success-history","memory":6,"F":0.5,"CR":0.5,"CR_mean":"lehmer","F_slot":"drawn","F_keeps":0.0,"CR_keeps":0.0,"fixed_slot":"none","learns_from":"own"},"repair":{"type":"midpoint"},"repair_mutant":false,"targets":"each"},"selection":{"type":"greedy","ties":"trial"},"sizing":{"type":"linear","final":4,"until":1.0,"power":1.0}}');
INSERT INTO algorithms VALUES('l-shade',4,'{"population":72,"initialisation":{"type":"uniform"},"strategy":{"type":"de","mutation":{"type":"current-to-pbest/1","p":0.11,"p_draw":"fixed","donors":"distinct","archive":2.6,"archive_keeps":"parent","archive_from":"all","archive_full":"overwrite"},"crossover":{"type":"binomial"},"adaptation":{"type":"success-history","memory":6,"F":0.5,"CR":0.5,"CR_mean":"lehmer","F_slot":"drawn","F_keeps":0.0,"CR_keeps":0.0,"fixed_slot":"none","learns_from":"own"},"repair":{"type":"midpoint"},"repair_mutant":false,"targets":"each"},"selection":{"type":"greedy","ties":"trial"},"sizing":{"type":"linear","final":4,"until":1.0,"power":1.0}}');
CREATE TABLE problems (name TEXT PRIMARY KEY, definition TEXT NOT NULL);
CREATE TABLE plan (
  algorithm TEXT NOT NULL COLLATE NOCASE, suite TEXT NOT NULL, instance TEXT NOT NULL,
  dimension INTEGER NOT NULL, function INTEGER NOT NULL, runs INTEGER NOT NULL,
  PRIMARY KEY (algorithm, suite, instance, dimension, function));
INSERT INTO "plan" VALUES('tuned','cec2017','2',4,4,2);
INSERT INTO "plan" VALUES('l-shade','cec2017','2',4,4,2);
CREATE TABLE runs (
  id INTEGER PRIMARY KEY,
  algorithm TEXT NOT NULL COLLATE NOCASE, suite TEXT NOT NULL, instance TEXT NOT NULL,
  dimension INTEGER NOT NULL, function INTEGER NOT NULL, run INTEGER NOT NULL,
  seed TEXT NOT NULL, evaluations INTEGER NOT NULL, error REAL NOT NULL, seconds REAL NOT NULL,
  version TEXT NOT NULL, vector_target TEXT NOT NULL,
  UNIQUE (algorithm, suite, instance, dimension, function, run));
INSERT INTO runs VALUES(1,'tuned','cec2017','2',4,4,1,'15448314053710350644',300,2.3270369859946269386,0.00010573799999999999627,'0.1.0','avx2');
INSERT INTO runs VALUES(2,'l-shade','cec2017','2',4,4,1,'15448314053710350644',300,7.81303038500819369,0.00010714099999999999622,'0.1.0','avx2');
INSERT INTO runs VALUES(3,'tuned','cec2017','2',4,4,2,'5368450733690277516',300,1.7219095999132718599,8.6120999999999997571e-05,'0.1.0','avx2');
INSERT INTO runs VALUES(4,'l-shade','cec2017','2',4,4,2,'5368450733690277516',300,5.1230028241894496332,7.2906999999999998391e-05,'0.1.0','avx2');
CREATE TABLE details (
  run_id INTEGER PRIMARY KEY REFERENCES runs, best_point BLOB NOT NULL, trace BLOB NOT NULL);
INSERT INTO details VALUES(1,X'4da16a33497742c004f84ad833a7474011528795e1854a40f8370c147e0b25c0',X'000000000000f03f9e5f9bdc378cd040000000000000004024014f6154e9c540000000000000084061833d80d266b8400000000000001040ea47d36ad244834000000000000014408c09c32b120071400000000000003a402eaa7df9c2866a4000000000008051407e2b2ae92b3961400000000000405340a48b7d4c584e3b400000000000c060407482a1838b462f400000000000a06640a80de2617a862b400000000000e067402fdcd39d1dae134000000000002070403784eacb278e06400000000000607240466f3b91c59d0240');
INSERT INTO details VALUES(2,X'941387e0743b47c086400268ccaa4b403cf120a01da34e404631ea6813ff34c0',X'000000000000f03f9e5f9bdc378cd040000000000000004024014f6154e9c540000000000000084061833d80d266b8400000000000001040ea47d36ad244834000000000000014408c09c32b120071400000000000004440003c554ce5df4c400000000000005c40fd7e3f6b763a42400000000000e06840850d717784b324400000000000006940d40e89098b401f40');
INSERT INTO details VALUES(3,X'e332f61dc7a441c0db90f0db037d47408fc5c941881d4d40b6273abf2f3927c0',X'000000000000f03ff5d48e5ab68e834000000000000030401d74543690f563400000000000003240f1271f713b6e6140000000000000414045f0351fb37256400000000000804a40171e97c06c624e400000000000804e40e7cab0f9c083234000000000000069407f049d96c45108400000000000a06c403aa89c7d77de0240000000000020724033bca414f18cfb3f');
INSERT INTO details VALUES(4,X'303c0f16ce8e35c09ec79dab70d45340d10f01151a324d400ae11acbd13943c0',X'000000000000f03ff5d48e5ab68e834000000000000030401d74543690f563400000000000003240f1271f713b6e6140000000000000474047f5de8dd3ef4d400000000000405940831b3e1612ce48400000000000805d4058bc82b2e95341400000000000006140142ca01e50923b400000000000c067400e070a8f4d5333400000000000006d40dde95b20f4d72a400000000000c06f402d724607892221400000000000207040d897f4b66cc71c400000000000b070404348a7215a8c1740000000000090724059d6cc73f47d1440');
CREATE TABLE contributions (
  run_id INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL, child TEXT NOT NULL,
  history BLOB NOT NULL, PRIMARY KEY (run_id, position));
COMMIT;
