using System.Reflection;
using System.Reflection.Emit;

namespace Anbima.IndexDsl.Tests.Architecture;

/// <summary>
/// What compiled code uses. It is read from the instructions and signatures, so a type that is reached through <c>var</c> or through
/// a member of another counts like one that is named.
/// </summary>
internal static class CompiledUses
{
    private const BindingFlags Own =
        BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly Dictionary<short, OperandType> Operands = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null)).ToDictionary(code => code.Value, code => code.OperandType);

    /// <summary>The type that was written in the source, of which lambdas and iterators are nested types.</summary>
    public static Type Outermost(Type type) => type.DeclaringType is { } outer ? Outermost(outer) : type;

    /// <summary>Every type in a type's declarations, its variables, and the signatures of the members that it uses.</summary>
    public static IEnumerable<Type> Types(Type type) =>
        type.GetMembers(Own).Concat(Members(type)).SelectMany(Signature)
            .Concat(Methods(type).SelectMany(method => method.GetMethodBody()?.LocalVariables ?? []).Select(local => local.LocalType))
            .Concat(type.GetInterfaces()).Append(type.BaseType ?? type)
            .Distinct().SelectMany(Parts).Select(Outermost).Distinct();

    /// <summary>The methods, fields and types that a type's instructions refer to.</summary>
    public static IEnumerable<MemberInfo> Members(Type type) =>
        from method in Methods(type)
        from token in Tokens(method.GetMethodBody()?.GetILAsByteArray() ?? [])
        select type.Module.ResolveMember(token, type.GetGenericArguments(), method.IsGenericMethod ? method.GetGenericArguments() : null);

    private static IEnumerable<MethodBase> Methods(Type type) => type.GetMembers(Own).OfType<MethodBase>();

    private static IEnumerable<Type> Signature(MemberInfo member) => member switch
    {
        Type type => [type],
        FieldInfo field => [field.DeclaringType, field.FieldType],
        MethodBase method =>
        [
            method.DeclaringType,
            .. method.GetParameters().Select(parameter => parameter.ParameterType),
            .. method is MethodInfo named ? named.GetGenericArguments().Append(named.ReturnType) : [],
        ],
        _ => [],
    };

    private static IEnumerable<Type> Parts(Type type) =>
        type.IsGenericParameter ? []
        : type.HasElementType ? Parts(type.GetElementType())
        : type.GenericTypeArguments.SelectMany(Parts).Append(type);

    private static IEnumerable<int> Tokens(byte[] code)
    {
        for (var at = 0; at < code.Length;)
        {
            var operand = Operands[code[at++] == 0xFE ? (short)(0xFE00 | code[at++]) : code[at - 1]];
            if (operand is OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineType or OperandType.InlineTok)
                yield return BitConverter.ToInt32(code, at);
            at += operand switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(code, at),
                _ => 4,
            };
        }
    }
}
