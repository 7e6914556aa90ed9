function object = new_java(kind, varargin)
% Makes an object of the bindings.
  object = stiefel.internal.invoke(stiefel.internal.start_java(), kind, varargin{:});
end
