namespace Anbima.IndexDsl.Core.Values;

/// <summary>
/// The ways to have no value. Each is a NaN with its own payload, which arithmetic carries along, so columns are computed
/// without a test at each step. When one reaches a result, that one cell is traced to find the cause.
/// </summary>
internal static class Absent
{
    private const long Payload = 3;

    /// <summary>The data has no such row or cell. <c>otherwise</c> replaces it; in a result it is an error.</summary>
    public static double Missing => BitConverter.Int64BitsToDouble(0x7FF8_0000_0000_0001);

    /// <summary>The value does not apply: <c>none</c>, or a level before an index began. A statistic shows it as an empty cell.</summary>
    public static double Blank => BitConverter.Int64BitsToDouble(0x7FF8_0000_0000_0002);

    /// <summary>The calculation makes no sense, such as a division by zero. Nothing replaces it.</summary>
    public static double Fault => double.NaN;

    /// <summary>
    /// A level or a carried value that the run was not given the means to know. It is a fault, as nothing can stand in for it.
    /// </summary>
    public static double Unknown => BitConverter.Int64BitsToDouble(0x7FF8_0000_0000_0004);

    /// <summary>A value that would take too long to compute. It is a fault.</summary>
    public static double TooCostly => BitConverter.Int64BitsToDouble(0x7FF8_0000_0000_0008);

    public static bool IsTooCostly(double value) => double.IsNaN(value) && (BitConverter.DoubleToInt64Bits(value) & 15) == 8;

    public static bool IsUnknown(double value) => double.IsNaN(value) && (BitConverter.DoubleToInt64Bits(value) & 7) == 4;

    public static bool IsBlank(double value) => double.IsNaN(value) && (BitConverter.DoubleToInt64Bits(value) & Payload) == 2;

    public static bool IsFault(double value) => double.IsNaN(value) && (BitConverter.DoubleToInt64Bits(value) & Payload) == 0;

    /// <summary>Whether a value is missing or blank, so that a rule may say what to use instead.</summary>
    public static bool IsReplaceable(double value) => double.IsNaN(value) && (BitConverter.DoubleToInt64Bits(value) & Payload) != 0;
}
