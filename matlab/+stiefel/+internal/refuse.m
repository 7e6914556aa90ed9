function refuse(varargin)
  error('stiefel:input', varargin{:});
end
