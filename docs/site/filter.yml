# Leaves out what every object has, and what the compiler writes for every record.
apiRules:
  - exclude:
      uidRegex: ^System\.Object\.
      type: Member
  - exclude:
      uidRegex: \.(Equals|GetHashCode|PrintMembers|EqualityContract|Deconstruct|op_Equality|op_Inequality)(\(|$)
      type: Member
