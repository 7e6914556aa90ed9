function object = new_java(class, varargin)
% Makes an object of the bindings.
  stiefel.internal.start_java();
  object = javaObject(['org.stiefel4j.bindings.' class], varargin{:});
end
