using Mono.Cecil;
using Mono.Cecil.Cil;

namespace HeartSynth.Hardware.Tests.DeviceCode.Guard;

/// <summary>Rules about the types that a class declares and names.</summary>
internal static class TypeRules
{
    public static IEnumerable<Violation> Check(TypeDefinition type)
    {
        IEnumerable<Violation> Of(TypeReference? used, string member) =>
            Broken(used).Select(rule => new Violation(rule, $"{type.Name}{member} ({used!.Name})"));

        var found = new List<Violation>();
        found.AddRange(
            type.Interfaces.Select(item => item.InterfaceType).Append(type.BaseType).Append(type).SelectMany(used => Of(used, "")));
        found.AddRange(type.Fields.Where(field => !field.HasConstant).SelectMany(field => Of(field.FieldType, "." + field.Name)));
        foreach (MethodDefinition method in type.Methods)
        {
            found.AddRange(Signature(method).Concat(Locals(method)).SelectMany(used => Of(used, "." + method.Name)));
            if (method.HasGenericParameters)
            {
                found.Add(new Violation(Rule.Generics, method.FullName));
            }

            if (HidesVirtual(method))
            {
                found.Add(new Violation(Rule.HiddenVirtual, method.FullName));
            }
        }

        return found;
    }

    public static IEnumerable<TypeReference> Signature(MethodReference method) =>
        method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType);

    /// <summary>The rules that a type breaks, itself or through its element type.</summary>
    public static IEnumerable<Rule> Broken(TypeReference? type)
    {
        for (; type is not null; type = (type as TypeSpecification)?.ElementType)
        {
            Rule? rule = type switch
            {
                GenericInstanceType or GenericParameter or { HasGenericParameters: true } => Rule.Generics,
                ArrayType { IsVector: false } => Rule.MultiDimensionalArray,
                PointerType or FunctionPointerType or PinnedType => Rule.Pointers,
                { FullName: "System.UInt32" or "System.UInt64" or "System.UIntPtr" } => Rule.UnsignedStorage,
                { FullName: "System.Single" or "System.Double" } => Rule.FloatingPoint,
                { FullName: "System.Random" } => Rule.Random,
                _ => null,
            };
            if (rule is not null)
            {
                yield return rule.Value;
            }
        }
    }

    private static IEnumerable<TypeReference> Locals(MethodDefinition method)
    {
        if (!method.HasBody)
        {
            return [];
        }

        // A switch on many strings keeps their hash in a uint of the compiler's own.
        IEnumerable<VariableDefinition?> hashes = method.Body.Instructions
            .Where(instruction => instruction.Operand is MethodReference { Name: "ComputeStringHash" })
            .Select(instruction => StackWalk.LocalOf(method, instruction.Next));
        return method.Body.Variables.Except(hashes).Select(local => local!.VariableType);
    }

    private static bool HidesVirtual(MethodDefinition method)
    {
        if (method.IsStatic || (method.IsVirtual && method.IsReuseSlot))
        {
            return false;
        }

        for (TypeDefinition? parent = method.DeclaringType.BaseType?.Resolve(); parent is not null; parent = parent.BaseType?.Resolve())
        {
            if (MetadataResolver.GetMethod(parent.Methods, method) is { IsVirtual: true, IsFinal: false })
            {
                return true;
            }
        }

        return false;
    }
}
