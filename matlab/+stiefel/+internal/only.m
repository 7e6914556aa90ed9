function value = only(values)
  value = struct2cell(values);
  value = value{1};
end
