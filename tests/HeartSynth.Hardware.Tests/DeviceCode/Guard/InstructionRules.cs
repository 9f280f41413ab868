using Mono.Cecil;
using Mono.Cecil.Cil;

namespace HeartSynth.Hardware.Tests.DeviceCode.Guard;

/// <summary>Rules about single instructions and the values that reach them.</summary>
internal static class InstructionRules
{
    public static IEnumerable<Violation> Check(MethodDefinition method) =>
        from step in StackWalk.Of(method)
        from rule in ByOperand(step.Instruction).Concat(ByOperation(step.Instruction, step.Inputs))
        select Violation.At(rule, method, step.Instruction);

    private static IEnumerable<Rule> ByOperand(Instruction instruction) => instruction.Operand switch
    {
        GenericInstanceMethod => [Rule.Generics],

        // A library may take or return unsigned values: what becomes of them is followed on the stack.
        MethodReference method => TypeRules.Signature(method).Append(method.DeclaringType).SelectMany(TypeRules.Broken)
            .Where(rule => rule != Rule.UnsignedStorage),
        FieldReference field => TypeRules.Broken(field.DeclaringType),
        TypeReference type => TypeRules.Broken(type),
        float or double => [Rule.FloatingPoint],
        string text when text.Contains('\0') => [Rule.NulInString],
        _ => [],
    };

    private static IEnumerable<Rule> ByOperation(Instruction instruction, StackValue[] inputs)
    {
        Code code = instruction.OpCode.Code;
        if (instruction.OpCode.Name.Contains(".ovf", StringComparison.Ordinal))
        {
            yield return Rule.CheckedArithmetic;
        }

        if (code is Code.Localloc or Code.Cpblk or Code.Initblk or Code.Calli or Code.Jmp or Code.Arglist or Code.Ckfinite
            or Code.Mkrefany or Code.Refanytype or Code.Refanyval or Code.Readonly)
        {
            yield return Rule.UnsupportedInstruction;
        }

        if (code is Code.Conv_R4 or Code.Conv_R8 or Code.Conv_R_Un)
        {
            yield return Rule.FloatingPoint;
        }

        if (code is Code.Box or Code.Constrained && ((TypeReference)instruction.Operand).Resolve() is { IsEnum: true })
        {
            yield return Rule.EnumAsText;
        }

        if (MisreadsUnsigned(instruction, inputs))
        {
            yield return Rule.UnsignedValue;
        }

        if (instruction.Operand is MethodReference { DeclaringType.FullName: "System.Array", Name: "Copy" or "CopyTo" }
            && inputs.Select(input => input.Type).OfType<ArrayType>().Select(array => array.ElementType).ToArray() is [var from, var to]
            && from.FullName != to.FullName && (from.IsValueType || to.IsValueType))
        {
            yield return Rule.MixedArrayCopy;
        }
    }

    /// <summary>Whether the instruction goes by an input's tag, or hands a tagged value to code that believes it signed.</summary>
    private static bool MisreadsUnsigned(Instruction instruction, StackValue[] inputs) => instruction.OpCode.Code switch
    {
        Code.Shr or Code.Rem or Code.Starg or Code.Starg_S or Code.Conv_R4 or Code.Conv_R8 => inputs[0].UnsignedBits > 0,
        Code.Ret => inputs is [{ UnsignedBits: > 0 }],
        Code.Conv_I8 => inputs[0].UnsignedBits == 32,
        Code.Call or Code.Callvirt or Code.Newobj => ((MethodReference)instruction.Operand).Parameters.Reverse()
            .Zip(inputs.Reverse())
            .Any(pair => pair.Second.UnsignedBits > 0 && StackValue.Of(pair.First.ParameterType).UnsignedBits == 0),
        _ => false,
    };
}
