@import java.util.List
@param List<String> twins
@for(String twin : twins)<p class="note warning">${twin}</p>@endfor
