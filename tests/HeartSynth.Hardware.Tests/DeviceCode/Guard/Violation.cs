using Mono.Cecil;
using Mono.Cecil.Cil;

namespace HeartSynth.Hardware.Tests.DeviceCode.Guard;

/// <summary>What compiles against nanoFramework's mscorlib, and then fails or differs from .NET on its interpreter.</summary>
public enum Rule
{
    ForeignReference,
    Generics,
    MultiDimensionalArray,
    Pointers,
    UnsupportedInstruction,
    CheckedArithmetic,
    UnsignedStorage,
    UnsignedValue,
    FloatingPoint,
    EnumAsText,
    MixedArrayCopy,
    StaticOrder,
    HiddenVirtual,
    NulInString,
    Random,
    TooLarge,
}

internal sealed record Violation(Rule Rule, string Where)
{
    public static Violation At(Rule rule, MethodDefinition method, Instruction instruction)
    {
        SequencePoint? line =
            method.DebugInformation.SequencePoints.LastOrDefault(point => !point.IsHidden && point.Offset <= instruction.Offset);
        string source = line is null ? "" : $"{Path.GetFileName(line.Document.Url)}:{line.StartLine} ";
        return new Violation(rule, $"{source}{method.DeclaringType.Name}.{method.Name} ({instruction})");
    }

    public override string ToString() => $"{Rule} at {Where}: {Explanation}";

    private string Explanation => Rule switch
    {
        Rule.ForeignReference => "the vest does not have this assembly.",
        Rule.Generics => "generic types crash the interpreter as it loads, and generic methods hang it. Declare a plain type or delegate.",
        Rule.MultiDimensionalArray => "the interpreter crashes as it loads. Use a jagged or a flat array.",
        Rule.Pointers => "the metadata processor rejects pointers.",
        Rule.UnsupportedInstruction => "the interpreter ends the program here without a word.",
        Rule.CheckedArithmetic => "overflow does not throw on the vest. Test the range.",
        Rule.UnsignedStorage => "a value loaded from a uint or ulong stays unsigned after a cast. Use int or long.",
        Rule.UnsignedValue => "this value is still tagged unsigned, so a negative one shifts, widens or gives its remainder wrongly. "
            + "Widen a byte or ushort through an int, and store a library's unsigned result in a signed field first.",
        Rule.FloatingPoint => "the core is integers only, so that the vest and the host agree bit for bit.",
        Rule.EnumAsText => "an enum prints as its number on the vest. Cast it to int, or look up its name.",
        Rule.MixedArrayCopy => "Array.Copy between element types throws on the vest.",
        Rule.StaticOrder => "static initialisers all run at boot, in no useful order, so this field may still be empty.",
        Rule.HiddenVirtual => "the interpreter dispatches by name, so a method that hides a virtual one overrides it.",
        Rule.NulInString => "a string ends at its first NUL on the vest.",
        Rule.Random => "System.Random gives another sequence on the vest.",
        _ => "a device assembly addresses each of its tables with 16 bits. Split the assembly.",
    };
}
