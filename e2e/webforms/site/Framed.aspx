<%@ Page Language="C#" %>
<!DOCTYPE html>
<html lang="en"><head><title>Framed</title></head><body><iframe src="Counter.aspx" title="Counter"></iframe></body></html>
