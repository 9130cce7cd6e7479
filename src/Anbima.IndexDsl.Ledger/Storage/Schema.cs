namespace Anbima.IndexDsl.Ledger.Storage;

/// <summary>The file format. Rows are only ever added, and each names the call that added it; <c>head</c> alone is rewritten.</summary>
internal static class Schema
{
    /// <summary>"IDSL", in the place that SQLite's header keeps for an application's mark.</summary>
    public const int ApplicationId = 0x4944534C;

    public const int Version = 1;

    /// <summary>The tables that hang from a call, each with the order in which its rows are hashed.</summary>
    public static readonly IReadOnlyList<(string Name, string Order)> Tables =
    [
        ("rule_files", "path"), ("rule_changes", "number"), ("indices", "position"), ("stretches", "name"), ("levels", "name, date"),
        ("checkpoints", "cohort, name, date"), ("lists", "digest"), ("inputs", "layout, month"), ("notes", "number"),
    ];

    public static string Script => $"""
        PRAGMA application_id = {ApplicationId};
        PRAGMA user_version = {Version};
        CREATE TABLE head (calls INTEGER NOT NULL, hash TEXT NOT NULL) STRICT;
        CREATE TABLE calls (call INTEGER PRIMARY KEY, time TEXT NOT NULL, release TEXT NOT NULL, date TEXT NOT NULL, corrects_from TEXT,
          reason TEXT, rules INTEGER NOT NULL, layouts TEXT NOT NULL, synthetic INTEGER NOT NULL, hash TEXT NOT NULL) STRICT;
        CREATE TABLE rule_files (call INTEGER NOT NULL, path TEXT NOT NULL, root INTEGER, text TEXT NOT NULL,
          PRIMARY KEY (call, path)) STRICT;
        CREATE TABLE rule_changes (call INTEGER NOT NULL, number INTEGER NOT NULL, text TEXT NOT NULL, PRIMARY KEY (call, number)) STRICT;
        CREATE TABLE indices (call INTEGER NOT NULL, position INTEGER NOT NULL, name TEXT NOT NULL, first_date TEXT,
          nominal INTEGER NOT NULL, given TEXT NOT NULL, PRIMARY KEY (call, position)) STRICT;
        CREATE TABLE stretches (call INTEGER NOT NULL, name TEXT NOT NULL, last_date TEXT NOT NULL, decimals TEXT NOT NULL,
          PRIMARY KEY (call, name)) STRICT;
        CREATE INDEX stretches_by_name ON stretches (name, call);
        CREATE TABLE levels (call INTEGER NOT NULL, date TEXT NOT NULL, name TEXT NOT NULL, level REAL NOT NULL, statistics TEXT NOT NULL,
          portfolio TEXT, weights TEXT, PRIMARY KEY (call, name, date)) STRICT;
        CREATE INDEX levels_by_name ON levels (name, date, call);
        CREATE TABLE checkpoints (call INTEGER NOT NULL, cohort INTEGER NOT NULL, name TEXT NOT NULL, date TEXT NOT NULL, level REAL,
          chosen_on TEXT, switched_on TEXT, ended_on TEXT, stopped_on TEXT, opening TEXT, closing TEXT,
          PRIMARY KEY (call, cohort, name, date)) STRICT;
        CREATE INDEX checkpoints_by_name ON checkpoints (cohort, name, date, call);
        CREATE TABLE lists (call INTEGER NOT NULL, digest TEXT NOT NULL UNIQUE, json TEXT NOT NULL, PRIMARY KEY (call, digest)) STRICT;
        CREATE TABLE inputs (call INTEGER NOT NULL, layout TEXT NOT NULL, month TEXT NOT NULL, digest INTEGER, added TEXT NOT NULL,
          removed TEXT NOT NULL, PRIMARY KEY (call, layout, month)) STRICT;
        CREATE INDEX inputs_by_month ON inputs (layout, month, call, digest);
        CREATE TABLE notes (call INTEGER NOT NULL, number INTEGER NOT NULL, code TEXT NOT NULL, date TEXT, id TEXT, text TEXT NOT NULL,
          PRIMARY KEY (call, number)) STRICT;
        INSERT INTO head VALUES (0, '');
        """;
}
