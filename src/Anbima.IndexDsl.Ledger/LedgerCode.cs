namespace Anbima.IndexDsl.Ledger;

/// <summary>The codes of messages about ledgers. A code keeps its meaning for good.</summary>
internal static class LedgerCode
{
    public const string NoLedger = "L001";
    public const string NewerVersion = "L002";
    public const string Busy = "L003";
    public const string CannotWrite = "L004";
    public const string Damaged = "L005";
    public const string NotInLedger = "L006";
    public const string OtherMarket = "L007";
    public const string NoCorrections = "L008";
    public const string NoBackup = "L009";
    public const string Differs = "L010";
    public const string RewritesThePast = "L011";
    public const string NoQuotes = "L012";
    public const string NominalStart = "L014";
    public const string RebalancingLacksData = "L015";
    public const string HeldUp = "L016";
    public const string BrokenChain = "L020";
    public const string NotReproduced = "L021";
    public const string Waits = "L101";
    public const string LeftOut = "L102";
    public const string RulesChanged = "L103";
    public const string DataRevised = "L104";
    public const string NothingToDo = "L105";
    public const string OlderRules = "L106";
    public const string FromLedger = "L107";
    public const string CannotJoin = "L108";
}
