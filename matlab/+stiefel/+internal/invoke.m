function value = invoke(object, name, varargin)
% Calls a method of an object of the bindings, in this process or in a child.
  if isstruct(object)
    value = stiefel.internal.piped(object, name, varargin{:});
  elseif nargout
    value = javaMethod(name, object, varargin{:});
  else
    javaMethod(name, object, varargin{:});
  end
end
