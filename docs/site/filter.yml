# What the compiler writes for every record.
apiRules:
  - exclude:
      uidRegex: \.(Equals|GetHashCode|PrintMembers|EqualityContract|Deconstruct|op_Equality|op_Inequality)(\(|$)
      type: Member
