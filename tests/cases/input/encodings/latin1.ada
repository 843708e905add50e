package Größe is
   Ä : Integer := ;
end Größe;
