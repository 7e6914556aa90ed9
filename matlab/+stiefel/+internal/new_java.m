function object = new_java(kind, varargin)
% Makes an object of the bindings.
  object = javaMethod(kind, stiefel.internal.start_java(), varargin{:});
end
